import type { Location } from '../../../base/text/location.ts'
import type { Block, Body, Expression, ObjectItem, Span } from '../../../formats/hcl/syntax/ast.ts'
import { walkExpression } from '../../../formats/hcl/syntax/walk.ts'
import { isTypeKind, type TypeKind } from '../../../formats/terraform/provider-schema.ts'
import type { CodeBlock } from '../../../page/tree/facts.ts'
import { placeIn } from '../finding.ts'
import { readHclBlock } from '../hcl-example.ts'

export interface Name {
  name: string
  at: Location
}

/** The inside of a block or an object. */
export interface Contents {
  settings: Setting[]
  /** Its writer has left some settings out. */
  isAbridged: boolean
}

/** An argument, a block, or a key of an object. */
export interface Setting extends Name {
  isBlock: boolean
  /** A block's body, or the objects that are written out in a value. */
  contents: Contents[]
}

/** A `resource`, `data`, `ephemeral` or `provider` block. Its name is its type. */
export interface Declaration extends Name, Contents {
  kind: TypeKind | 'provider'
}

/** Such as `data.acme_disk.main[0].size`. Its name is its type. */
export interface Reference extends Name {
  kind: TypeKind
  attributes: Name[]
}

/** What a schema can judge in an example. Plain data, so that it can be cached. */
export interface Outline {
  declarations: Declaration[]
  references: Reference[]
}

/** They name what is no longer there. */
const historyBlocks = new Set(['moved', 'removed'])
const omissionComment =
  /(?:#|\/\/|\/\*).*(?:\.{3}|…|\b(?:other|omit(?:s|ted)?|snip|truncated|rest of|remaining|additional|further|etc)\b)/i

export function outlineOf(block: CodeBlock): Outline {
  const { body } = readHclBlock(block)
  const blocks = blocksIn(body).flatMap((each) => (each.name === 'check' ? blocksIn(each.body) : each))
  const reader = new OutlineReader(block)
  return {
    declarations: blocks.flatMap((each) => reader.declarationOf(each) ?? []),
    references: reader.referencesIn(body),
  }
}

function blocksIn(body: Body): Block[] {
  return body.filter((item) => item.kind === 'block')
}

class OutlineReader {
  constructor(private readonly code: CodeBlock) {}

  declarationOf(block: Block): Declaration | undefined {
    const { name: kind, labels, start } = block
    const [type = ''] = labels
    // With another number of labels it belongs to another product, as a provider of Terraform Stacks does.
    if (labels.length !== (isTypeKind(kind) ? 2 : kind === 'provider' && 1)) return undefined
    if (!/^[a-z][\w-]*$/.test(type)) return undefined
    return {
      kind: kind as Declaration['kind'],
      ...this.nameFrom(type, start + kind.length),
      ...this.contentsOf(block),
    }
  }

  referencesIn(body: Body, iterators: string[] = []): Reference[] {
    return body.flatMap((item) => {
      if (item.kind === 'gap' || (item.kind === 'block' && historyBlocks.has(item.name))) return []
      if (item.kind === 'block')
        return this.referencesIn(
          item.body,
          item.name === 'dynamic' ? [...iterators, ...iteratorsOf(item)] : iterators,
        )
      const references: Reference[] = []
      if (item.name === 'ignore_changes') return references
      walkExpression(
        item.value,
        (each, bound) => references.push(...this.referenceOf(each, bound)),
        iterators,
      )
      return references
    })
  }

  private referenceOf(expression: Expression, bound: readonly string[]): Reference[] {
    if (expression.kind !== 'traversal' || expression.source.kind !== 'variable') return []
    const root = expression.source.name
    const words = [root, ...expression.steps.flatMap((step) => (step.kind === 'member' ? step.name : []))]
    const kind = root !== 'resource' && isTypeKind(root) ? root : 'resource'
    const typeIndex = Number(isTypeKind(root))
    if (bound.includes(root) || !words[typeIndex]?.includes('_')) return []
    let offset = expression.start
    const [type, instance, ...attributes] = words
      .filter((word) => !/^\d+$/.test(word))
      .map((word) => {
        const name = this.nameFrom(word, offset)
        offset = this.code.value.indexOf(word, offset) + word.length
        return name
      })
      .slice(typeIndex)
    return type && instance ? [{ kind, ...type, attributes }] : []
  }

  private contentsOf(block: Block): Contents {
    const settings = block.body.flatMap((item): Setting | Setting[] => {
      if (item.kind === 'gap' || item.name === '') return []
      if (item.kind === 'attribute')
        return {
          ...this.nameFrom(item.name, item.start),
          isBlock: false,
          contents: this.objectsIn(item.value),
        }
      // dynamic "port" { content { … } } writes port blocks.
      const [name = '', bodies] =
        item.name === 'dynamic'
          ? [item.labels[0], blocksIn(item.body).filter((inner) => inner.name === 'content')]
          : [item.name, [item]]
      const contents = bodies.map((inner) => this.contentsOf(inner))
      return name === '' ? [] : { ...this.nameFrom(name, item.start), isBlock: true, contents }
    })
    const hasOnlyComments = block.body.length === 0 && /#|\/[/*]/.test(this.textOf(block))
    return {
      settings,
      isAbridged: settings.length < block.body.length || hasOnlyComments || this.omitsIn(block),
    }
  }

  private objectsIn(value: Expression): Contents[] {
    if (value.kind === 'tuple') return value.items.flatMap((item) => this.objectsIn(item))
    if (value.kind !== 'object') return []
    const settings = value.items.flatMap((item): Setting | Setting[] => {
      const name = keyOf(item)
      return name
        ? { ...this.nameFrom(name, item.key.start), isBlock: false, contents: this.objectsIn(item.value) }
        : []
    })
    const isAbridged =
      settings.length < value.items.length || /\.{3}|…/.test(this.textOf(value)) || this.omitsIn(value)
    return [{ settings, isAbridged }]
  }

  /** Whether a comment stands for more, or the excerpt ends before the block does. */
  private omitsIn(span: Span): boolean {
    const text = this.textOf(span)
    return !text.endsWith('}') || omissionComment.test(text.replace(/"(?:[^"\\\n]|\\.)*"/g, '""'))
  }

  private nameFrom(name: string, offset: number): Name {
    const start = Math.max(offset, this.code.value.indexOf(name, offset))
    return { name, at: placeIn(this.code, start, start + name.length) }
  }

  private textOf({ start, end }: Span): string {
    return this.code.value.slice(start, end)
  }
}

function keyOf({ key }: ObjectItem): string | undefined {
  if (key.kind === 'variable') return key.name
  const [part, more] = key.kind === 'template' ? key.parts : []
  return part?.kind === 'text' && !more ? part.text : undefined
}

function iteratorsOf({ labels, body }: Block): string[] {
  const stated = body.flatMap((item) =>
    item.kind === 'attribute' && item.name === 'iterator' && item.value.kind === 'variable'
      ? item.value.name
      : [],
  )
  return [...labels, ...stated]
}
