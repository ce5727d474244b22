import type { Root } from 'mdast'
import { withMath } from '../../page/gfm/math.ts'
import { parseMdx1 } from '../../page/mdx1/parse.ts'
import type { Variant } from '../../page/mdx1/writer.ts'
import type { BodyParser } from '../../page/tree/body-parser.ts'
import { commonMarkParser } from '../../page/tree/commonmark.ts'
import { eachNode } from '../../page/tree/nodes.ts'
import { admonitionLine, nestAdmonitions } from '../kit/containers.ts'
import { importedPartial } from '../kit/imports.ts'
import { takeAttributeLists } from './attribute-lists.ts'
import type { Flavour } from './flavour.ts'
import { includeInCode } from './inclusions.ts'
import { replaceComponents } from './stand-ins.ts'

/** The MDX 1 scanner forgives more than MDX 3 does, and reads the same pages the same way. */
export async function createMdxParser(flavour: Flavour): Promise<BodyParser> {
  const parse = await commonMarkParser()
  const { inclusionAt, inlineComponents, standIns = {}, headingIds = [] } = flavour
  const hasContainers = flavour.callouts.includes(':::note')
  const variant: Variant = {
    ownLine: hasContainers ? admonitionLine : undefined,
    partialAt: (line, source) => inclusionAt?.(line, source) ?? importedPartial(line, source),
    blocks:
      inlineComponents && new Set(Object.keys(standIns).filter((name) => !inlineComponents.includes(name))),
  }
  return withMath(parse, (context, source, bodyStart) => {
    const isPlain = flavour.hasPlainMarkdown && !/\.mdx$/i.test(source.file)
    const tree = parseMdx1(context, source, bodyStart, parse, {
      ...variant,
      isMdx3: isPlain ? undefined : true,
      expressions: isPlain && flavour.expressions === '{…}' ? undefined : flavour.expressions,
    })
    // A browser closes what plain Markdown leaves open.
    if (isPlain)
      context.findings.push(...context.findings.splice(0).filter(({ rule }) => rule !== 'unclosed-tag'))
    if (inclusionAt && flavour.includesInCode) includeInCode(tree, context, inclusionAt)
    if (headingIds.includes('{/* #id */}')) keepCommentIds(tree)
    if (hasContainers) nestAdmonitions(tree, flavour.containers)
    if (flavour.attributeLists) takeAttributeLists(tree)
    context.hasUnknownAnchors ||= flavour.hasUnknownAnchors === true
    replaceComponents(tree, flavour, context)
    return { tree }
  })
}

/** A heading's id may be written in a comment, which would otherwise be removed. */
function keepCommentIds(tree: Root): void {
  eachNode(tree, (node) => {
    const last = node.type === 'heading' ? node.children.at(-1) : undefined
    const id =
      last?.type === 'mdxTextExpression' ? /^\/\*\s*#(\S+?)\s*\*\/$/.exec(last.value)?.[1] : undefined
    if (node.type === 'heading' && id) {
      node.children.pop()
      const text = node.children.at(-1)
      if (text?.type === 'text') text.value += `{#${id}}`
      else node.children.push({ type: 'text', value: `{#${id}}` })
    }
    return node.type !== 'paragraph'
  })
}
