import {
  CORE_SCHEMA,
  EVENT_ID,
  type Event,
  getScalarValue,
  load,
  mergeTag,
  parseEvents,
  YAMLException,
} from 'js-yaml'
import type { SourceFile } from '../../base/files/sources.ts'
import { limits } from '../../base/limits.ts'
import type { Location } from '../../base/text/location.ts'
import { readJson } from '../data/json.ts'
import { type DataPath, type OffsetFinding, type Reading, type Span, unread } from '../data/reading.ts'

/** One file of a description, in JSON or YAML. Positions are worked out only when a finding or a link asks for one. */
export class Document {
  private readonly reading: Reading

  constructor(readonly source: SourceFile) {
    const { file, text } = source
    if (/\.json$/i.test(file)) this.reading = readJson(text)
    else if (/\.ya?ml$/i.test(file)) this.reading = readYaml(text)
    // Such a file holds a description or a code sample.
    else
      this.reading = {
        value: text,
        complete: true,
        findings: [],
        spanOf: () => ({ start: 0, end: text.length }),
      }
  }

  /** Nothing when a mistake in its syntax leaves that unknown. */
  get value(): unknown {
    return this.reading.complete ? this.reading.value : undefined
  }

  get mistakes(): OffsetFinding[] {
    return this.reading.findings
  }

  /** Where a value stands, or one use of some words inside it. The first use is number 0. */
  locate(path: DataPath, words?: string, use = 0): Location {
    const span = this.reading.spanOf(path)
    if (!span) return path.length > 0 ? this.locate(path.slice(0, -1)) : this.source.locate(0)
    const written = this.source.text.slice(span.start, span.end)
    let at = -1
    for (let passed = 0; words && passed <= use; passed++) {
      const next = written.indexOf(words, at + 1)
      if (next !== -1) at = next
    }
    if (words && at !== -1) return this.source.locate(span.start + at, words.length)
    return this.source.locate(span.start, written.split('\n', 1)[0]?.length)
  }
}

const yamlOptions = { schema: CORE_SCHEMA.withTags(mergeTag), maxDepth: limits.nestingDepth * 2 }

function readYaml(text: string): Reading {
  let root: Place | undefined
  const spanOf = (path: DataPath): Span | undefined => {
    root ??= placesIn(text, parseEvents(text, yamlOptions))
    return path.reduce<Place | undefined>((place, key) => place?.children?.get(String(key)), root)
  }
  const findings: OffsetFinding[] = []
  // The second try lets the last of two equal keys win, as JSON does.
  for (const json of [false, true]) {
    try {
      return { value: load(text, { ...yamlOptions, json }), complete: true, findings, spanOf }
    } catch (error) {
      if (!(error instanceof YAMLException)) throw error
      findings.push({
        offset: Math.min(error.mark?.position ?? 0, text.trimEnd().length),
        message: `invalid YAML: ${error.reason}`,
      })
      if (!error.reason.startsWith('duplicated')) break
    }
  }
  return unread(findings)
}

/** A mapping or a list that is the value of a key stands at that key. */
interface Place extends Span {
  children?: Map<string, Place>
}

function placesIn(text: string, events: Event[]): Place | undefined {
  const top = {
    children: new Map<string, Place>(),
    isMapping: false,
    key: undefined as (Span & { name: string }) | undefined,
  }
  const open = [top]
  const anchors = new Map<string, Place>()
  for (const event of events) {
    const parent = open.at(-1) ?? top
    if (event.type === EVENT_ID.DOCUMENT) continue
    if (event.type === EVENT_ID.POP) {
      open.pop()
      continue
    }
    const anchor = text.slice(event.anchorStart, event.anchorEnd)
    let place: Place
    if (event.type === EVENT_ID.ALIAS)
      place = anchors.get(anchor) ?? { start: event.anchorStart, end: event.anchorEnd }
    else if (event.type === EVENT_ID.SCALAR)
      place =
        event.valueStart < 0 && parent.key ? parent.key : { start: event.valueStart, end: event.valueEnd }
    else {
      const children = new Map<string, Place>()
      place = { ...(parent.key ?? { start: event.start, end: event.start + 1 }), children }
      open.push({ children, isMapping: event.type === EVENT_ID.MAPPING, key: undefined })
    }
    if (anchor) anchors.set(anchor, place)
    if (parent.isMapping && !parent.key) {
      parent.key = {
        start: place.start,
        end: place.end,
        name: event.type === EVENT_ID.SCALAR ? getScalarValue(text, event) : '',
      }
    } else {
      parent.children.set(parent.key?.name ?? String(parent.children.size), place)
      parent.key = undefined
    }
  }
  return top.children.get('0')
}
