import { posix } from 'node:path'
import { type ApiNode, isRecord } from './node.ts'

export interface Property {
  name: string
  schema: Schema
  isRequired: boolean
}

/** The schemas of a `oneOf` or an `anyOf`. */
export interface Choice {
  /** Exactly one must fit. */
  isExclusive: boolean
  options: Schema[]
}

/** A JSON Schema, with all that it takes from `allOf` and `$ref`. */
export class Schema {
  private readonly parts: ApiNode[] = []
  /** The parts that have each keyword. A page asks each schema for dozens, most of which it lacks. */
  private readonly holders = new Map<string, ApiNode[]>()

  constructor(readonly nodes: ApiNode[]) {
    const seen = new Set<unknown>()
    const add = (node: ApiNode): void => {
      if (seen.has(node.raw)) return
      seen.add(node.raw)
      for (const part of node.chain) {
        this.parts.push(part)
        for (const key of isRecord(part.raw) ? Object.keys(part.raw) : [])
          if (!this.holders.get(key)?.push(part)) this.holders.set(key, [part])
        for (const inner of part.own('allOf').items) add(inner)
      }
      // A choice of one, or of one and null, is how many tools write an optional value.
      for (const key of ['oneOf', 'anyOf']) {
        const [only, more] = realOptions(node.get(key))
        if (only && !more) add(only)
      }
    }
    nodes.forEach(add)
  }

  /** A keyword's value, from the first part that has it. */
  get(key: string): ApiNode | undefined {
    return this.holders.get(key)?.[0]?.own(key)
  }

  is(key: string): boolean {
    return this.get(key)?.value === true
  }

  /** What it is called where it is defined, if it has a name. */
  get name(): string | undefined {
    const ref = (this.nodes.length === 1 ? this.parts.slice(0, 2) : []).find((part) => part.ref)?.ref
    const named = this.extendsOther
      ? undefined
      : ref &&
        posix
          .basename(ref)
          .replace(/\.(?:json|ya?ml)#?$/i, '')
          .replace(/^.*\./, '')
    const title = this.get('title')?.text
    return title && title.length <= 40 && !title.includes('\n') ? title : named
  }

  /** Equal for two schemas that have the same fields and choices. */
  get identity(): unknown[] {
    return ['properties', 'oneOf', 'anyOf', 'additionalProperties']
      .flatMap((key) => this.all(key).map(({ value }) => value))
      .filter((value) => typeof value === 'object')
  }

  /** Without `null`. A schema that states none gets the one that its keywords imply. */
  get types(): string[] {
    const stated = this.statedTypes.filter((type) => type !== 'null')
    if (stated.length > 0) return stated
    if (this.get('properties') || this.values) return ['object']
    if (this.get('items') || this.get('prefixItems')) return ['array']
    return [
      ...new Set(
        this.allowed
          .filter((value) => value !== null)
          .map((value) => (Array.isArray(value) ? 'array' : typeof value)),
      ),
    ]
  }

  get isNullable(): boolean {
    const options = [...this.all('oneOf'), ...this.all('anyOf')].flatMap(({ items }) => items)
    return (
      this.is('nullable') ||
      this.is('x-nullable') ||
      this.statedTypes.includes('null') ||
      options.some(isNull)
    )
  }

  get allowed(): unknown[] {
    const constant = this.get('const')
    return constant ? [constant.value] : (this.get('enum')?.items.map(({ value }) => value) ?? [])
  }

  get hasProperties(): boolean {
    return this.all('properties').some(({ value }) => isRecord(value) && Object.keys(value).length > 0)
  }

  get properties(): Property[] {
    const required = new Set(this.all('required').flatMap(({ items }) => items.map(({ text }) => text)))
    const nodes = new Map<string, ApiNode[]>()
    // What a schema inherits is listed first, but what it says itself of a property wins.
    for (const { members } of this.inherited('properties'))
      for (const member of members) nodes.set(member.name, [...(nodes.get(member.name) ?? []), member])
    return [...nodes].map(([name, each]) => ({
      name,
      schema: new Schema(each.reverse()),
      isRequired: required.has(name),
    }))
  }

  get items(): Schema | undefined {
    const nodes = this.all('items').filter(({ value }) => isRecord(value))
    return nodes.length > 0 ? new Schema(nodes) : undefined
  }

  /** The schema of the values under keys that it does not name. */
  get values(): Schema | undefined {
    const [node] = [
      ...this.all('additionalProperties'),
      ...this.all('patternProperties').flatMap(({ members }) => members),
    ]
    return node && isRecord(node.value) ? new Schema([node]) : undefined
  }

  get forbidsOthers(): boolean {
    const limits = [...this.all('additionalProperties'), ...this.all('unevaluatedProperties')]
    return limits.some(({ value }) => value === false) && !this.get('patternProperties')
  }

  get choices(): Choice[] {
    // A discriminator with no list beside it chooses among the schemas that extend this one.
    const mapped =
      this.get('oneOf') || this.get('anyOf')
        ? []
        : (this.nodes[0]?.get('discriminator').get('mapping').members ?? [])
    const options = mapped
      .map(({ asReference }) => asReference)
      .filter(({ exists, value }) => exists && value !== this.nodes[0]?.value)
    return options.length > 0
      ? [{ isExclusive: true, options: options.map((option) => new Schema([option])) }]
      : this.statedChoices
  }

  /** The field that picks one of its options, with the value that does so. */
  discriminatorFor({ nodes: [option] }: Schema): { name: string; value: string } | undefined {
    const discriminator = this.get('discriminator')
    const name = discriminator?.get('propertyName').text || discriminator?.text
    if (!name || !option?.ref) return undefined
    const mapped = discriminator
      ?.get('mapping')
      .members.find((each) => each.text === option.ref || each.asReference.value === option.value)
    return { name, value: mapped?.name ?? posix.basename(option.ref).replace(/\.(?:json|ya?ml)$/i, '') }
  }

  private get statedChoices(): Choice[] {
    return (
      ['oneOf', 'anyOf']
        .flatMap((key) =>
          this.all(key).map((node) => ({
            isExclusive: key === 'oneOf',
            options: realOptions(node).map((option) => new Schema([option])),
          })),
        )
        .filter(({ options }) => options.length > 1)
        // One of the options itself, which names its family through `allOf`, has made the choice.
        .filter(
          ({ options }) =>
            !options.some(({ nodes: [node] }) => this.parts.some(({ raw }) => raw === node?.value)),
        )
    )
  }

  private get extendsOther(): boolean {
    return this.nodes[0]?.ref === undefined && this.all('properties').length > 1
  }

  private get statedTypes(): string[] {
    const type = this.get('type')
    return (type && Array.isArray(type.value) ? type.items : type ? [type] : [])
      .map(({ value }) => String(value))
      .filter((name) => /^\w+$/.test(name))
  }

  private all(key: string): ApiNode[] {
    return this.holders.get(key)?.map((part) => part.own(key)) ?? []
  }

  private inherited(key: string): ApiNode[] {
    const own = new Set(this.nodes.map((node) => node.get(key).raw))
    const all = this.all(key)
    return [...all.filter(({ raw }) => !own.has(raw)), ...all.filter(({ raw }) => own.has(raw)).reverse()]
  }
}

const isNull = (option: ApiNode): boolean => option.get('type').value === 'null'

function realOptions({ items }: ApiNode): ApiNode[] {
  return items.filter((option) => !isNull(option))
}
