import type { FindingDetails } from '../../../base/finding.ts'
import type { Location } from '../../../base/text/location.ts'
import { misspelt } from '../../../base/text/nearest.ts'
import type { Member, Members } from '../../../formats/terraform/provider-schema.ts'
import type { ArgumentLists, Listed } from './argument-lists.ts'
import { nearName } from './near-name.ts'

/** A member at any depth of a type, by its dotted path. */
type Descendants = Map<string, Member>

/** How a page's lists contradict the schema of its type. `top` is where to report what the page lacks. */
export function* findingsInLists(
  { listed, mentioned }: ArgumentLists,
  type: string,
  members: Members,
  top: Location,
): Generator<FindingDetails> {
  const all = descendantsOf(members)
  const unmentioned = new Set([...members.keys()].filter((name) => !mentioned.includes(name)))
  for (const entry of listed) {
    const { name, at, need, noun } = entry
    const namesakes = endingIn(name, all)
    const paths = blocksMeant(entry, all)
    const own = paths?.flatMap((path) => all.get(path + name) ?? []) ?? []
    if (namesakes.length > 0) {
      // A list's end is seldom marked, so a name that the type has elsewhere may be meant there.
      const meant = own.length > 0 && paths?.[0] !== '' ? own : namesakes.map(([, member]) => member)
      const fault = need && meant.every((member) => contradicts(member, need)) && meant[0]
      // Of an argument and its write-only twin, the schema can require neither.
      if (fault && endingIn(`${name}_wo`, all).length === 0) yield wrongNeed(entry, type, fault)
    } else if (paths && (need || entry.context.length === 0)) {
      const [path = ''] = paths
      const siblings = [...((path ? all.get(path.slice(0, -1))?.members() : members)?.keys() ?? [])]
      const near = nearName(
        name,
        siblings.filter((each) => !mentioned.includes(each)),
      )
      if (near) unmentioned.delete(near)
      yield {
        at,
        target: name,
        message: `${name} is listed, but ${[type, ...path.split('.').slice(0, -1)].join(' > ')} has no such ${noun}`,
        ...misspelt(name, near, 'remove it from the list'),
      }
    }
  }
  for (const name of unmentioned) {
    if (!members.get(name)?.isRequired) continue
    const message = `${name} is a required argument of ${type}, but is not listed`
    yield { at: listed[0]?.at ?? top, target: name, message, suggestion: 'add it to the list of arguments' }
  }
}

/**
 * The blocks that an entry may be listed for, as paths that end in a dot; the type itself has an empty one.
 * Nothing when it is listed for a value with no fixed names, such as a map.
 */
function blocksMeant({ context }: Listed, all: Descendants): string[] | undefined {
  for (const word of context) {
    const named = [word, `${word}s`].flatMap((name) => endingIn(name, all))
    if (named.length === 0) continue
    const blocks = named.filter(([, member]) => member.members())
    return blocks.length > 0 ? blocks.map(([path]) => `${path}.`) : undefined
  }
  return ['']
}

function endingIn(name: string, all: Descendants): Array<[string, Member]> {
  return [...all].filter(([path]) => path === name || path.endsWith(`.${name}`))
}

function contradicts({ isRequired, form, hasNeed }: Member, need: Listed['need']): boolean {
  // A provider may demand a block in its own code, where no schema shows it.
  return hasNeed && (need === 'required' ? !isRequired && form !== 'block' : isRequired)
}

function wrongNeed(
  { name, at, need }: Listed,
  type: string,
  { isRequired, isReadOnly }: Member,
): FindingDetails {
  const truth = isRequired ? 'required' : isReadOnly ? 'read-only' : 'optional'
  return {
    at,
    target: name,
    message: `${name} is listed as ${need}, but the schema of ${type} has it as ${truth}`,
    suggestion: truth === 'optional' ? 'mark it Optional, and say when it is needed' : `list it as ${truth}`,
  }
}

function descendantsOf(members: Members, prefix = '', all: Descendants = new Map()): Descendants {
  for (const [name, member] of members) {
    all.set(prefix + name, member)
    descendantsOf(member.members() ?? new Map(), `${prefix}${name}.`, all)
  }
  return all
}
