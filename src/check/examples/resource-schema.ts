import type { Nodes, Root } from 'mdast'
import { nearest } from '../../base/text/nearest.ts'
import type { Resolver } from '../../page/links/resolution.ts'
import { textOf } from '../../page/tree/nodes.ts'
import type { Page, Release } from '../../site/model/model.ts'
import type { BlockUse } from './block-uses.ts'
import type { BlockSchema, Undocumented } from './schema.ts'

/** Terraform itself reads these, in any resource. */
const metaArguments = new Set(['count', 'for_each', 'depends_on', 'provider'])
const metaBlocks = new Set(['lifecycle', 'provisioner', 'connection', 'timeouts'])
const sendsElsewhere = /\b(?:arguments?|parameters?|fields?|options?|attributes?)\b/i

/** What a resource's page says of its arguments. */
export interface ResourcePage {
  /** Every name that it lists or has in code. */
  names: string[]
  /** The links that it gives for further arguments. */
  seeAlso: string[]
}

/** Nothing for a page that lists no argument, which says nothing about those that an example may set. */
export function readResourcePage(tree: Root): ResourcePage | undefined {
  const page: ResourcePage = { names: [], seeAlso: [] }
  let listsArguments = false
  const visit = (node: Nodes, isAboutArguments: boolean): void => {
    if (node.type === 'inlineCode') page.names.push(...(node.value.match(/[\w-]+/g) ?? []))
    if (node.type === 'listItem' || node.type === 'tableRow')
      page.names.push(...(/[\w-]+/.exec(textOf(node)) ?? []))
    if ((node.type === 'listItem' || node.type === 'tableRow') && startsWithCode(node)) listsArguments = true
    if (node.type === 'link' && isAboutArguments) page.seeAlso.push(node.url)
    const isAbout = node.type === 'paragraph' ? sendsElsewhere.test(textOf(node)) : isAboutArguments
    for (const child of 'children' in node ? node.children : []) visit(child, isAbout)
  }
  visit(tree, false)
  return listsArguments ? { names: [...new Set(page.names)], seeAlso: page.seeAlso } : undefined
}

function startsWithCode(node: Nodes): boolean {
  const first = 'children' in node ? node.children.find((child) => textOf(child).trim() !== '') : undefined
  return first ? startsWithCode(first) : node.type === 'inlineCode'
}

/** The resources and data sources that one release's pages describe. */
export class ResourceSchema {
  private readonly byType = new Map<string, BlockSchema>()

  constructor(pages: Map<Page, ResourcePage>, { conventions }: Release, resolver: Resolver) {
    for (const [page, { names, seeAlso }] of pages) {
      const type = conventions.blockTypeOf?.(page)
      if (type === undefined) continue
      const borrowed = seeAlso.flatMap((target) => {
        const { destination } = resolver.resolve(target, page)
        return (destination.kind === 'page' && pages.get(destination.page)?.names) || []
      })
      this.byType.set(type, {
        page,
        path: [type],
        freeForm: false,
        parameters: new Set([...names, ...borrowed]),
      })
    }
  }

  undocumented({ path: [kind, ...inner], label, attributes }: BlockUse): Undocumented | undefined {
    const schema = this.byType.get(`${kind} ${label}`)
    if (!schema || inner.some((name) => metaBlocks.has(name))) return undefined
    const unlisted = attributes.filter(
      ([name]) => !schema.parameters.has(name) && !(inner.length === 0 && metaArguments.has(name)),
    )
    // A page that names an inner block, and none of its arguments, describes that block somewhere else.
    const isDescribedElsewhere =
      inner.length > 0 &&
      unlisted.length === attributes.length &&
      !unlisted.some(([name]) => nearest(name, schema.parameters))
    return isDescribedElsewhere
      ? undefined
      : { schema: { ...schema, path: [...schema.path, ...inner] }, attributes: unlisted }
  }
}
