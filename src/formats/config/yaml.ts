import type { Event, ScalarEvent } from 'js-yaml'
import type { SourceFile } from '../../base/files/sources.ts'
import type { FindingDetails } from '../../base/finding.ts'
import { yaml } from '../../base/runtime/late-imports.ts'
import type { Value } from './value.ts'

const words: Record<string, unknown> = { true: true, false: false, null: null, '~': null, '': null }

/** The first document of a YAML text. A tag such as `!ENV` is kept by name, and never acted on. */
export function readYaml(source: SourceFile, start = 0, end = source.text.length): Value | FindingDetails {
  const { parseEvents, getScalarValue, EVENT_ID, SCALAR_STYLE, YAMLException } = yaml()
  const text = source.text.slice(start, end)
  let events: Event[]
  try {
    events = parseEvents(text, {})
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error
    return {
      at: source.locate(start + (error.mark?.position ?? 0)),
      message: `invalid YAML: ${error.reason}`,
    }
  }
  const anchors = new Map<string, Value>()
  const nothing: Value = { at: () => source.locate(start), plain: null }
  let next = 1

  function scalar(event: ScalarEvent): Value {
    const { valueStart, valueEnd, style } = event
    const written = valueStart < 0 ? '' : getScalarValue(text, event)
    const isWord = style === SCALAR_STYLE.PLAIN && Object.hasOwn(words, written.toLowerCase())
    return {
      at: () => source.locate(start + Math.max(0, valueStart), valueEnd - valueStart),
      plain: isWord ? words[written.toLowerCase()] : written,
    }
  }

  function mapping(at: Value['at'], parts: Value[]): Value {
    const [fields, keys] = [new Map<string, Value>(), new Map<string, Value['at']>()]
    for (let index = 0; index < parts.length; index += 2) {
      const [key = nothing, field = nothing] = parts.slice(index, index + 2)
      if (key.plain === '<<') {
        for (const [name, merged] of (field.items ?? [field]).flatMap((each) => [...(each.fields ?? [])]))
          if (!fields.has(name)) fields.set(name, merged)
        continue
      }
      fields.set(String(key.plain), field)
      keys.set(String(key.plain), key.at)
    }
    return { at, fields, keys }
  }

  /** Gives nothing at the end of a collection. */
  function node(): Value | undefined {
    const event = events[next++]
    if (!event || event.type === EVENT_ID.POP || event.type === EVENT_ID.DOCUMENT) return undefined
    const anchor = text.slice(event.anchorStart, event.anchorEnd)
    if (event.type === EVENT_ID.ALIAS) return anchors.get(anchor) ?? nothing
    let value: Value
    if (event.type === EVENT_ID.SCALAR) value = scalar(event)
    else {
      const items: Value[] = []
      for (let item = node(); item; item = node()) items.push(item)
      const at: Value['at'] = () => source.locate(start + event.start)
      value = event.type === EVENT_ID.SEQUENCE ? { at, items } : mapping(at, items)
    }
    if (event.tagStart >= 0) value.tag = text.slice(event.tagStart, event.tagEnd)
    if (anchor) anchors.set(anchor, value)
    return value
  }

  return node() ?? nothing
}
