import type { Code, Parents, Root, RootContent } from 'mdast'
import type { Dialect } from '../../page/dialect.ts'
import { createRouteResolver } from '../../page/links/resolver.ts'
import { markQuoteAlerts } from '../../page/tree/alerts.ts'
import { explicitIds } from '../../page/tree/anchors.ts'
import type { BodyParser } from '../../page/tree/body-parser.ts'
import { type Element, eachNode, nodesOf, setChildren, textOf } from '../../page/tree/nodes.ts'
import { attributeOf } from '../../page/tree/props.ts'
import { unicodeSlugOf } from '../../page/tree/slug.ts'
import { PageText } from './page-text.ts'

const methodColors: Record<string, string> = {
  GET: 'success',
  POST: 'info',
  PUT: 'warning',
  PATCH: 'warning',
  DELETE: 'critical',
}

export const colorOfMethod = (method: string): string => methodColors[method] ?? 'neutral'

/** The pages that are made from a description. Their text is plain Markdown, which also serves as their Markdown copy. */
export const apiDialect: Dialect = {
  name: 'openapi',
  async createParser(): Promise<BodyParser> {
    const parse = await (await import('../../page/gfm/parse.ts')).createGfmParser({ hasMath: false })
    return (context, source, bodyStart) => {
      const { tree } = parse(context, source, bodyStart)
      const ids = source instanceof PageText ? source.ids : new Map<number, string>()
      eachNode(tree, (node) => {
        const id =
          node.type === 'heading' || node.type === 'listItem'
            ? ids.get(node.position?.start.offset ?? -1)
            : undefined
        if (id) node.data = { ...node.data, anchors: [id] }
      })
      return { tree }
    }
  },
  transforms: [markQuoteAlerts, markEndpoints, groupTabs],
  assignAnchors,
  createResolver: createRouteResolver,
}

/** Fields and our own headings have their ids already. The headings in descriptions get those that are left. */
function assignAnchors(tree: Root): string[] {
  const ids = new Set(nodesOf(tree).flatMap((node) => node.data?.anchors ?? explicitIds(node)))
  for (const node of nodesOf(tree)) {
    if (node.type !== 'heading' || node.data?.anchors) continue
    const slug = unicodeSlugOf(textOf(node)) || 'section'
    let id = slug
    for (let count = 1; ids.has(id); count++) id = `${slug}-${count}`
    ids.add(id)
    node.data = { ...node.data, anchors: [id] }
  }
  return [...ids]
}

/** Shows a line such as "**GET** `/rooms`" as a bar with the method's badge. */
function markEndpoints(tree: Root): void {
  for (const node of tree.children) {
    if (node.type !== 'paragraph' || node.children.length !== 3) continue
    const [method, , path] = node.children
    if (method?.type !== 'strong' || path?.type !== 'inlineCode' || !/^[A-Z]+$/.test(textOf(method))) continue
    const attributes = [
      attributeOf('text', textOf(method)),
      attributeOf('color', colorOfMethod(textOf(method))),
    ]
    node.children[0] = { type: 'mdxJsxTextElement', name: 'Badge', attributes, children: [] }
    node.data = { ...node.data, hProperties: { className: ['endpoint'] } }
  }
}

const tabOf = (node: RootContent): string | undefined =>
  node.type === 'code' ? /^tab="(.*)"$/.exec(node.meta ?? '')?.[1] : undefined

/** Code blocks in a row that each name a tab become one set of tabs. A reader's choice holds on every page. */
function groupTabs(parent: Parents): void {
  const children: RootContent[] = []
  let run: Code[] = []
  const close = (): void => {
    const tabs = run.map((node) => ({
      heading: tabOf(node) ?? '',
      group: `api:${tabOf(node)?.toLowerCase()}`,
    }))
    const codeTabs: Element = {
      type: 'mdxJsxFlowElement',
      name: 'CodeTabs',
      attributes: [attributeOf('tabs', tabs)],
      children: run,
    }
    for (const node of run) node.meta = null
    if (run.length > 0) children.push(codeTabs)
    run = []
  }
  for (const node of parent.children) {
    if (node.type === 'code' && tabOf(node) !== undefined) {
      run.push(node)
      continue
    }
    if (run.length > 0) close()
    if (node.type === 'mdxJsxFlowElement') groupTabs(node)
    children.push(node)
  }
  close()
  setChildren(parent, children)
}
