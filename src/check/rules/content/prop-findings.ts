import type { Code } from 'mdast'
import type { FindingDetails, FindingText } from '../../../base/finding.ts'
import { plural } from '../../../base/terminal.ts'
import { parseLineRanges } from '../../../base/text/line-ranges.ts'
import { misspelt, nearest } from '../../../base/text/nearest.ts'
import { componentSpecs, type PropType } from '../../../page/tree/component-props.ts'
import { declaredNames } from '../../../page/tree/declared-names.ts'
import { type Element, isElement } from '../../../page/tree/nodes.ts'
import { attributeValue, namedAttributes } from '../../../page/tree/props.ts'
import { unsafeReasonOf } from '../../../page/tree/unsafe.ts'
import type { PageContext } from '../rule.ts'

/** Past this many choices, the nearest helps more than the list. */
const longList = 12

const isText = (value: unknown): boolean => typeof value === 'string'
const isListOf = (value: unknown, test: (entry: unknown) => boolean): boolean =>
  Array.isArray(value) && value.every(test)

const kinds: Record<
  Exclude<PropType, readonly string[]>,
  { accepts(value: unknown): boolean; wanted: string }
> = {
  any: { accepts: () => true, wanted: 'anything' },
  text: { accepts: (value) => isText(value) || typeof value === 'number', wanted: 'text in quotes' },
  flag: {
    accepts: (value) => typeof value === 'boolean' || value === 'true',
    wanted: 'written alone, or as {true} or {false}',
  },
  size: {
    accepts: (value) => /^\d+(?:\.\d+)?(?:px|%|r?em)?$/.test(String(value)),
    wanted: 'a number, such as {460}',
  },
  lines: {
    accepts: (value) => isText(value) || typeof value === 'number',
    wanted: 'lines in quotes, such as "2,4-7"',
  },
  paths: {
    accepts: (value) => isListOf(value, (entry) => isText(entry) || isListOf(entry, isText)),
    wanted: "a path or a list of paths, such as {['job', 'group']}",
  },
  fields: {
    accepts: (value) => isListOf(value, (entry) => typeof entry === 'object' && entry !== null),
    wanted: "a list of fields, such as {[{ name: 'Kind', type: 'string' }]}",
  },
  tabs: {
    accepts: (value) =>
      isListOf(value, (entry) => isText(entry) || isText((entry as { heading?: unknown } | null)?.heading)),
    wanted: "a list of names, such as {['HCL', 'JSON']}",
  },
}

/** What is wrong with an element's props, going by `componentSpecs`. */
export function* propFindings(
  element: Element,
  { config, mdx3, tree, locate }: PageContext,
): Generator<FindingDetails> {
  const name = element.name ?? ''
  const isReplaced =
    Object.hasOwn(config.components ?? {}, name) || (mdx3 && declaredNames(tree).includes(name))
  const spec = Object.hasOwn(componentSpecs, name) && !isReplaced ? componentSpecs[name] : undefined
  const attributes = namedAttributes(element)
  const hasSpread = attributes.length < element.attributes.length
  const notRun = 'write a string, number, list or object; or turn on mdx3 for this page'
  if (hasSpread && !mdx3)
    yield {
      at: locate(element),
      target: name,
      message: `<${name}> spreads props, which is never run`,
      suggestion: notRun,
    }

  const meant = new Set<string | undefined>()
  for (const attribute of attributes.filter((candidate) => !unsafeReasonOf(candidate, element))) {
    const place = { at: attribute.data?.at ?? locate(element), target: attribute.name }
    const literal = attributeValue(attribute)
    const type = spec && Object.hasOwn(spec.props, attribute.name) ? spec.props[attribute.name] : undefined
    if (spec && !spec.open && !type && !/^(?:key|className|style)$/.test(attribute.name)) {
      const near = nearest(attribute.name, spec.documented)
      meant.add(near)
      const advice = misspelt(attribute.name, near, `it takes ${spec.documented.join(', ') || 'no props'}`)
      yield { ...place, message: `<${name}> has no prop ${attribute.name}`, ...advice }
    } else if (!literal) {
      if (!mdx3)
        yield {
          ...place,
          message: `${attribute.name} is not a literal, so it is left out`,
          suggestion: notRun,
        }
    } else if (type) {
      const finding = valueFinding(attribute.name, literal.value, type, element)
      if (finding) yield { ...place, ...finding }
    }
  }
  for (const prop of hasSpread ? [] : (spec?.required ?? [])) {
    if (meant.has(prop) || attributes.some((attribute) => attribute.name === prop)) continue
    yield {
      at: locate(element),
      target: prop,
      message: `<${name}> needs the prop ${prop}`,
      suggestion: `add ${prop}=…`,
    }
  }
}

function valueFinding(
  prop: string,
  value: unknown,
  type: PropType,
  element: Element,
): FindingText | undefined {
  const { accepts, wanted } =
    typeof type === 'string'
      ? kinds[type]
      : { accepts: (word: unknown) => type.includes(String(word)), wanted: `one of ${type.join(', ')}` }
  if (!accepts(value)) {
    const near =
      typeof type !== 'string' && type.length > longList ? nearest(String(value), [...type]) : undefined
    return {
      message: `${prop} cannot be ${JSON.stringify(value)}`,
      ...misspelt(String(value), near, `it must be ${wanted}`),
    }
  }
  if (type === 'lines')
    return highlightFinding(
      String(value),
      element.children.find((child) => child.type === 'code'),
    )
  if (type !== 'tabs' || !Array.isArray(value)) return undefined
  const blocks = element.children.filter((child) => child.type === 'code' || isElement(child)).length
  if (value.length === blocks) return undefined
  return {
    message: `tabs has ${plural(value.length, 'name')} for ${plural(blocks, 'code block')}`,
    suggestion: 'give each block one name',
  }
}

export function highlightFinding(
  written: string,
  code: Code | undefined,
  name = 'highlight',
): FindingText | undefined {
  const ranges = parseLineRanges(written)
  if (!ranges)
    return { message: `${name} cannot be "${written}"`, suggestion: `it must be ${kinds.lines.wanted}` }
  const last = Math.max(...ranges.map(([, end]) => end))
  const lines = code?.value.split('\n').length
  if (lines === undefined || last <= lines) return undefined
  return {
    message: `${name} marks line ${last}, but the code has ${plural(lines, 'line')}`,
    suggestion: `mark lines from 1 to ${lines}`,
  }
}
