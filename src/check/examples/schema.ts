import { posix } from 'node:path'
import { nearest } from '../../base/text/nearest.ts'
import type { Page } from '../../site/model/model.ts'
import type { BlockUse } from './block-uses.ts'
import type { Placement, ReferencePage } from './reference-page.ts'

export interface DocumentedPage {
  page: Page
  reference: ReferencePage
}

export interface BlockSchema extends Placement {
  page: Page
  parameters: Set<string>
}

export interface Undocumented {
  schema: BlockSchema
  attributes: BlockUse['attributes']
}

/** The blocks that one release's reference pages describe. */
export class Schema {
  /** By every ending of a block's path, since an example may start at any level. */
  private readonly byEnding = new Map<string, BlockSchema[]>()
  private readonly blocks: BlockSchema[]

  constructor(pages: DocumentedPage[]) {
    this.blocks = pages.flatMap(({ page, reference }) => {
      if (reference.placements.length === 0) return []
      // The pages under an index page document the variants of its block.
      const folder = `${posix.dirname(page.file)}/`
      const variants = pages.filter(
        (other) =>
          page.isIndex && other.page.file.startsWith(folder) && other.reference.placements.length === 0,
      )
      const names = [...reference.names, ...variants.flatMap((variant) => variant.reference.names)]
      return reference.placements.map((placement) => ({ ...placement, page, parameters: new Set(names) }))
    })
    for (const block of this.blocks) {
      for (const from of block.path.keys()) {
        const key = block.path.slice(from).join(' ')
        this.byEnding.set(key, [...(this.byEnding.get(key) ?? []), block])
      }
    }
  }

  /** The attributes of a block in an example that its page does not document, if it is clear which page that is. */
  undocumented(use: BlockUse, { page, reference }: DocumentedPage): Undocumented | undefined {
    const candidates = this.byEnding.get(use.path.join(' ')) ?? []
    if (candidates.some((candidate) => candidate.freeForm)) return undefined
    // A guide or a plugin's page may list parameters of its own.
    const local = reference.placements.length === 0 ? reference.names : []
    const fits = candidates.map((schema) => ({
      schema,
      attributes: use.attributes.filter(([name]) => !this.has(schema, name, use) && !local.includes(name)),
    }))
    const [best] = fits.sort(
      (a, b) =>
        a.attributes.length - b.attributes.length ||
        closeness(b.schema.page, page) - closeness(a.schema.page, page),
    )
    return best && best.attributes.length > 0 && this.isSameBlock(best, use, page) ? best : undefined
  }

  private has(schema: BlockSchema, name: string, use: BlockUse): boolean {
    if (schema.parameters.has(name) || this.byEnding.has([...schema.path, name].join(' '))) return true
    const isInside = ({ path }: BlockSchema): boolean =>
      schema.path.every((outer, index) => path[index] === outer)
    return use.abridged === true && this.blocks.some((block) => block.parameters.has(name) && isInside(block))
  }

  /** A block with nothing around it, far from its page, may belong to another program that uses the same word. */
  private isSameBlock({ schema, attributes }: Undocumented, use: BlockUse, page: Page): boolean {
    if (use.path.length > 1 || posix.dirname(schema.page.file) === posix.dirname(page.file)) return true
    const blocks = use.blocks.filter((name) => this.has(schema, name, use)).length
    const strangers = attributes.filter(([name]) => !nearest(name, schema.parameters)).length
    const familiar = use.attributes.length - strangers + blocks
    return strangers <= (schema.page.section === page.section ? familiar : Math.min(familiar, 1))
  }
}

/** How many leading path segments two pages share. */
function closeness(a: Page, b: Page): number {
  const theirs = b.file.split('/')
  const differs = a.file.split('/').findIndex((segment, index) => segment !== theirs[index])
  return differs === -1 ? theirs.length : differs
}
