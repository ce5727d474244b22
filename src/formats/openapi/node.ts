import type { Location } from '../../base/text/location.ts'
import type { DataPath } from '../data/reading.ts'
import type { Document } from './document.ts'

/** Finds what a `$ref` names. */
export type RefResolver = (ref: string, holder: Document) => ApiNode | undefined

const longestChain = 50

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

/**
 * A value in a description, which knows where it is written. A `$ref` is followed wherever it stands, and the keys
 * beside it win over those that it names. A value of the wrong type reads as absent, so no caller needs to check.
 */
export class ApiNode {
  constructor(
    /** As written, with its `$ref`. */
    readonly raw: unknown,
    readonly document: Document,
    private readonly resolver: RefResolver,
    private readonly parent?: ApiNode,
    readonly key: string | number = '',
  ) {}

  get ref(): string | undefined {
    return isRecord(this.raw) && typeof this.raw.$ref === 'string' ? this.raw.$ref : undefined
  }

  /** This node, then each that its references lead to. */
  get chain(): ApiNode[] {
    const chain: ApiNode[] = []
    for (let node: ApiNode | undefined = this; node && chain.length < longestChain; ) {
      chain.push(node)
      node = node.ref === undefined ? undefined : this.resolver(node.ref, node.document)
    }
    return chain
  }

  /** Where its references end. */
  get target(): ApiNode {
    return this.ref === undefined ? this : (this.chain.at(-1) as ApiNode)
  }

  /** Nothing where a reference leads nowhere. */
  get value(): unknown {
    const { raw, ref } = this.target
    return ref === undefined ? raw : undefined
  }

  get exists(): boolean {
    return this.value !== undefined
  }

  /** Without the white space around it. Empty for anything but a string or a number. */
  get text(): string {
    const { value } = this
    return typeof value === 'string' || typeof value === 'number' ? String(value).trim() : ''
  }

  /** A key as written here, without following a reference. */
  own(key: string | number): ApiNode {
    const { raw } = this
    const value =
      typeof raw === 'object' && raw !== null && Object.hasOwn(raw, key)
        ? (raw as Record<string, unknown>)[key]
        : undefined
    return new ApiNode(value, this.document, this.resolver, this, Array.isArray(raw) ? Number(key) : key)
  }

  get(key: string): ApiNode {
    if (this.ref === undefined) return this.own(key)
    return (this.chain.find(({ raw }) => isRecord(raw) && Object.hasOwn(raw, key)) ?? this).own(key)
  }

  /** The members of an object, each with its name as its `key`. */
  get members(): ApiNode[] {
    const keys = new Set(
      this.chain.flatMap(({ raw, ref }) =>
        isRecord(raw) ? Object.keys(raw).filter((key) => key !== '$ref' || !ref) : [],
      ),
    )
    return [...keys].map((key) => this.get(key))
  }

  get items(): ApiNode[] {
    const { target } = this
    return Array.isArray(target.raw) ? target.raw.map((_, index) => target.own(index)) : []
  }

  /** For a string that names a schema in the same file, as those of a discriminator do. */
  get asReference(): ApiNode {
    const $ref = /^#|\//.test(this.text) ? this.text : `#/components/schemas/${this.text}`
    return new ApiNode(
      $ref.startsWith('#') ? { $ref } : undefined,
      this.document,
      this.resolver,
      this.parent,
      this.key,
    )
  }

  get name(): string {
    return String(this.key)
  }

  /** Where it is written, or one use of some words inside it. */
  locate(words?: string, use?: number): Location {
    return this.document.locate(this.path, words, use)
  }

  private get path(): DataPath {
    return this.parent ? [...this.parent.path, this.key] : []
  }
}
