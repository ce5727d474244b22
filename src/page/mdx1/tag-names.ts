import { componentSpecs } from '../tree/component-props.ts'
import { voidElements } from '../tree/html-names.ts'
import type { Tag } from './tag.ts'
import type { Writer } from './writer.ts'

const componentsByLowerCase = new Map(Object.keys(componentSpecs).map((name) => [name.toLowerCase(), name]))

/** The elements that must be open for one of these to mean anything. */
const neededParents: Record<string, RegExp> = {
  ...Object.fromEntries(['col', 'tbody', 'td', 'th', 'thead', 'tr'].map((name) => [name, /^table$/])),
  dd: /^dl$/,
  dt: /^dl$/,
}

/** Whether this is, in any letter case, a built-in component that never sits in a line of text. */
export function isBlockComponent(name: string): boolean {
  const known = componentsByLowerCase.get(name.toLowerCase())
  return known !== undefined && /^[A-Z]/.test(name) && componentSpecs[known]?.inline !== true
}

function openNames({ openInline, containers }: Writer): string[] {
  const blocks = containers.open.flatMap((container) => (container.kind === 'element' ? container.token : []))
  return [...blocks, ...openInline].map(({ tag }) => tag.name)
}

/** The name that a tag's writer meant: `<BR>` is HTML, and `<TIP>`, if it is ever closed, is `<Tip>`. */
export function intendedName({ name, kind }: Tag, writer: Writer, hasCloser: () => boolean): string {
  const lower = name.toLowerCase()
  if (name === name.toUpperCase() && /^(?:br|hr|img|su[bp]|t[rdh]|[ou]l|li|script)$/.test(lower)) return lower
  const known = componentsByLowerCase.get(lower)
  if (known === undefined || known === name || writer.context.ownComponents.has(name)) return name
  if (kind === 'close') return openNames(writer).findLast((open) => open === name || open === known) ?? name
  return name !== lower && (kind === 'empty' || hasCloser()) ? known : name
}

/** Some HTML tags need no closer, and so would vanish from `copy <source>` or `<yyyy>-<mm>-<dd>`. */
export function isPlaceholder(
  { name, kind, attributes }: Tag,
  writer: Writer,
  hasCloser: () => boolean,
): boolean {
  const parent = Object.hasOwn(neededParents, name) ? neededParents[name] : undefined
  if (kind !== 'open' || !(parent || voidElements.has(name)) || /^(?:br|hr|wbr)$/.test(name)) return false
  if (attributes.some((attribute) => attribute.value)) return false
  return !parent || !(openNames(writer).some((open) => parent.test(open)) || hasCloser())
}
