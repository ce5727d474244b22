import { posix } from 'node:path'
import { isUnknown, unknown, type Value } from './value.ts'

const pathHelpers: Record<string, (...paths: string[]) => string> = {
  join: posix.join,
  resolve: posix.join,
  dirname: posix.dirname,
  fileURLToPath: (path) => path,
}

/** What a function of JavaScript or Node gives, for the few that configs are built with. */
export function callBuiltIn(name: string, owner: Value, args: Value[], at: Value['at']): Value | undefined {
  const texts = args.map(({ plain }) => plain).filter((plain) => typeof plain === 'string')
  const [first] = args
  if (
    /^(?:path|url)$/.test(owner.module ?? '') &&
    Object.hasOwn(pathHelpers, name) &&
    texts.length === args.length
  )
    return { at: args.at(-1)?.at ?? at, plain: pathHelpers[name]?.(...texts) }
  const called = `${owner.module}.${name}`
  if (called === 'require.resolve' || called === 'Object.freeze' || called === 'Promise.resolve') return first
  if (called === 'process.cwd') return { at, plain: '.' }
  if (called === 'Object.entries' && first?.fields && !first.isOpen)
    return {
      at,
      items: [...first.fields].map(([key, field]) => ({
        at,
        items: [{ at: first.keys?.get(key) ?? at, plain: key }, field],
      })),
    }
  if (called === 'Object.keys' && first?.fields && !first.isOpen)
    return {
      at,
      items: [...first.fields.keys()].map((key) => ({ at: first.keys?.get(key) ?? at, plain: key })),
    }
  if (called === 'Object.assign' && first?.fields) return args.slice(1).reduce(spreadInto, first)

  const { items } = owner
  if (!items) return undefined
  if (name === 'concat' || name === 'flat')
    return { at, items: (name === 'flat' ? items : [owner, ...args]).flatMap(itemsOf) }
  if (name === 'filter' && first?.module === 'Boolean')
    return { at, items: items.filter((item) => truthOf(item) !== false) }
  if (!first?.call || !/^(?:map|flatMap|forEach)$/.test(name)) return undefined
  const results = items.map((item, index) =>
    isUnknown(item) ? item : (first.call?.([item, { at, plain: index }]) as Value),
  )
  return { at, items: name === 'map' ? results : results.flatMap(itemsOf) }
}

/** What spreading a value adds to a list. */
export function itemsOf(value: Value): Value[] {
  const possible = value.candidates?.flatMap(itemsOf)
  if (!possible) return value.items ?? [value]
  return possible.map((item) => ({ at: item.at, plain: unknown, candidates: [item] }))
}

/** An unknown value may replace any field, but hardly ever does, so those that are written out are believed. */
export function spreadInto(target: Value, source: Value): Value {
  for (const [key, field] of source.fields ?? []) target.fields?.set(key, field)
  for (const [key, at] of source.keys ?? []) target.keys?.set(key, at)
  const sides = source.candidates ?? []
  for (const [key, field] of sides.flatMap(({ fields }) => [...(fields ?? [])])) {
    const earlier = target.fields?.get(key) ?? { at: field.at, plain: undefined }
    target.fields?.set(key, { at: field.at, plain: unknown, candidates: [earlier, field] })
  }
  target.isOpen ||=
    source.isOpen ||
    (isUnknown(source) && sides.length === 0) ||
    sides.some((side) => isUnknown(side) || side.isOpen)
  return target
}

/** Nothing where it is unknown. */
export function truthOf(value: Value): boolean | undefined {
  return isUnknown(value) ? undefined : !('plain' in value) || Boolean(value.plain)
}
