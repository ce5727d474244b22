// The output of `terraform providers schema -json`. Only the blocks that are asked for are converted.

/** A cty type, such as `"string"`, `["list", "string"]` or `["object", { "name": "string" }]`. */
type ValueType = string | [kind: string, inner: unknown]

interface RawAttribute {
  type?: ValueType
  nested_type?: { attributes?: Record<string, RawAttribute>; nesting_mode?: string }
  required?: boolean
  optional?: boolean
  computed?: boolean
  deprecated?: boolean
}

interface RawBlock {
  attributes?: Record<string, RawAttribute>
  block_types?: Record<string, { block?: RawBlock; nesting_mode?: string; min_items?: number }>
  deprecated?: boolean
}

type RawTypes = Record<string, { block?: RawBlock }>

interface RawProvider {
  provider?: { block?: RawBlock }
  resource_schemas?: RawTypes
  data_source_schemas?: RawTypes
  ephemeral_resource_schemas?: RawTypes
}

/** An argument, an attribute or a block. */
export interface Member {
  /** How it is written. A list of objects may be written in either way. */
  form: 'attribute' | 'block' | 'either'
  isRequired: boolean
  isReadOnly: boolean
  /** False for a field of an object's type, which does not say whether the provider needs it. */
  hasNeed: boolean
  isDeprecated: boolean
  /** Its objects stand under keys of the writer's choice. */
  isMap: boolean
  /** Nothing unless it holds objects with fixed names. */
  members(): Members | undefined
}

export type Members = Map<string, Member>

/** The word that opens each kind of block, and what Terraform's docs call that kind. */
export const typeKinds = {
  resource: 'resource',
  data: 'data source',
  ephemeral: 'ephemeral resource',
} as const

export type TypeKind = keyof typeof typeKinds

export const isTypeKind = (word: string): word is TypeKind => Object.hasOwn(typeKinds, word)

/** What a type's name starts with, which is how Terraform finds its provider. */
export const providerOf = (type: string): string => type.split('_', 1)[0] as string

/** The resources, data sources and settings of some providers. */
export class ProviderSchemas {
  private readonly blocks = {
    resource: new Map(),
    data: new Map(),
    ephemeral: new Map(),
    provider: new Map(),
  } as Record<TypeKind | 'provider', Map<string, RawBlock>>
  /** Each kind and provider of which every type is known, such as `data acme`. */
  private readonly covered = new Set<string>()

  /** Adds what a file holds, and says whether it was a schema. */
  add(value: unknown): boolean {
    const providers = isRecord(value) ? value.provider_schemas : undefined
    if (!isRecord(providers) || Object.keys(providers).length === 0) return false
    for (const [address, provider] of Object.entries(providers)) {
      if (!isRecord(provider)) return false
      this.addProvider(address.slice(address.lastIndexOf('/') + 1), provider)
    }
    return true
  }

  /** Whether a type of this name would be here if it existed. */
  covers(kind: TypeKind, type: string): boolean {
    return this.covered.has(`${kind} ${providerOf(type)}`)
  }

  typeNames(kind: TypeKind): string[] {
    return [...this.blocks[kind].keys()]
  }

  typeOf(kind: TypeKind | 'provider', type: string): Member | undefined {
    const block = this.blocks[kind].get(type)
    return block && blockMember({ block })
  }

  private addProvider(name: string, raw: RawProvider): void {
    if (raw.provider?.block) this.blocks.provider.set(name, raw.provider.block)
    const kinds: Array<[TypeKind, RawTypes | undefined]> = [
      ['resource', raw.resource_schemas ?? {}],
      ['data', raw.data_source_schemas ?? {}],
      // Older releases of Terraform and OpenTofu leave these out, although the provider may have some.
      ['ephemeral', raw.ephemeral_resource_schemas],
    ]
    const prefixes = new Set(kinds.flatMap(([, types]) => Object.keys(types ?? {}).map(providerOf)))
    for (const [kind, types] of kinds.filter(([, listed]) => listed)) {
      for (const prefix of prefixes) this.covered.add(`${kind} ${prefix}`)
      for (const [type, schema] of Object.entries(types ?? {}))
        this.blocks[kind].set(type, schema?.block ?? {})
    }
  }
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

function membersOf({ attributes, block_types: blocks }: RawBlock): Members {
  return new Map([
    ...Object.entries(attributes ?? {}).map(([name, raw]) => [name, attributeMember(raw ?? {})] as const),
    ...Object.entries(blocks ?? {}).map(([name, raw]) => [name, blockMember(raw ?? {})] as const),
  ])
}

function blockMember({
  block,
  nesting_mode,
  min_items,
}: NonNullable<RawBlock['block_types']>[string]): Member {
  return {
    form: 'block',
    isRequired: Boolean(min_items),
    isReadOnly: false,
    hasNeed: true,
    isDeprecated: block?.deprecated === true,
    isMap: nesting_mode === 'map',
    members: () => membersOf(block ?? {}),
  }
}

function attributeMember({
  type,
  nested_type: nested,
  required,
  optional,
  computed,
  deprecated,
}: RawAttribute): Member {
  const [collection, element] = Array.isArray(type) ? type : []
  const [, fields] =
    [type, element].find((each): each is unknown[] => Array.isArray(each) && each[0] === 'object') ?? []
  const asAttributes = (types: object): Record<string, RawAttribute> =>
    Object.fromEntries(Object.entries(types).map(([name, each]) => [name, { type: each }]))
  return {
    form: fields && (collection === 'list' || collection === 'set') ? 'either' : 'attribute',
    isRequired: required === true,
    isReadOnly: !required && !optional && computed === true,
    hasNeed: Boolean(required || optional || computed),
    isDeprecated: deprecated === true,
    isMap: (nested?.nesting_mode ?? collection) === 'map',
    members: () =>
      nested
        ? membersOf(nested)
        : isRecord(fields)
          ? membersOf({ attributes: asAttributes(fields) })
          : undefined,
  }
}
