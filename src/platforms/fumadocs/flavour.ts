import { slug } from 'github-slugger'
import type { Code, Parents, RootContent } from 'mdast'
import { type Cut, CutSource } from '../../base/files/cut-source.ts'
import type { SourceFile } from '../../base/files/sources.ts'
import type { ConfigFile } from '../../formats/config/setting.ts'
import { withoutCode } from '../../formats/markdown/spans.ts'
import type { Inclusion } from '../../page/mdx1/writer.ts'
import { anchorElement } from '../../page/tree/anchors.ts'
import type { ParseContext } from '../../page/tree/parse-context.ts'
import type { Tree } from '../../site/contract/tree.ts'
import {
  accordion,
  callout,
  card,
  codeTabs,
  content,
  fileTree,
  listedTabs,
  shownAs,
  steps,
  tab,
  textNodes,
  wrapRuns,
} from '../kit/elements.ts'
import type { Flavour, StandIn } from '../kit/flavour.ts'
import { aliasesOf } from '../kit/imports.ts'
import { namedPartOf } from '../kit/inclusions.ts'

/** A list of the rows, each with the id that Fumadocs gives it. */
const typeTable: StandIn = ({ children }, { id, type }, { context }) => {
  const rows = typeof type === 'object' && type !== null ? Object.entries(type) : []
  context.hasUnknownAnchors ||= id !== undefined && rows.length === 0
  const items = rows.map(([name, row]) => {
    const line = [
      ...(id ? [anchorElement(`${id}-${name}`)] : []),
      { type: 'inlineCode', value: name },
      ...textNodes(typeof row?.description === 'string' && `: ${row.description}`),
    ]
    return { type: 'listItem', children: [{ type: 'paragraph', children: line }] }
  })
  return [...children, ...(items.length > 0 ? [{ type: 'list', children: items } as RootContent] : [])]
}

const standIns: Record<string, StandIn> = {
  Accordions: content,
  Accordion: accordion,
  Callout: callout('info'),
  Cards: shownAs('CardGrid'),
  Card: card,
  Files: fileTree,
  Steps: steps,
  Step: content,
  Tabs: listedTabs,
  Tab: tab,
  TypeTable: typeTable,
  'auto-type-table'(_element, _props, { context }) {
    context.hasUnknownAnchors = true
    return []
  },
}

export function fumadocsFlavour(tree: Tree, configs: ConfigFile[]): Omit<Flavour, 'links'> {
  return {
    name: 'fumadocs',
    format: 'mdx',
    expressions: '{…}',
    hasPlainMarkdown: true,
    callouts: [':::note'],
    headingIds: ['[#id]'],
    showsTitle: true,
    math: configs.some(({ packages }) => packages.has('remark-math')),
    aliases: aliasesOf(tree),
    takesAnyComponent: true,
    standIns,
    inlineComponents: [],
    prepare,
    inclusionAt,
    excerptOf: (source, name) => namedPartOf(source, name, slug),
    transforms: [groupFences],
  }
}

/** Puts each include on one line, and takes the marks of steps off headings. */
function prepare(source: SourceFile, context: ParseContext): SourceFile {
  context.hasUnknownAnchors ||= /^_openapi:/m.test(source.text)
  if (!/<include|\[step\]/.test(source.text)) return source
  const cuts = [
    ...withoutCode(source.text).matchAll(/<include\b[^<>]*>[^<]*<\/include>| \[step\](?=$| \[#)/gm),
  ].flatMap(({ 0: text, index }): Cut[] =>
    text.startsWith('<')
      ? [...text.matchAll(/\s*\n\s*/g)].map((gap) => [
          index + gap.index,
          index + gap.index + gap[0].length,
          ' ',
        ])
      : [[index, index + text.length]],
  )
  return new CutSource(source, cuts)
}

function inclusionAt(line: string): Inclusion | undefined {
  const [, props = '', name, part] =
    /^(?:<include\b([^>]*)>\s*|::include\[)([^<#\]]+?)(?:#([^\s<\]]+))?\s*(?:<\/include>|\])\s*$/.exec(
      line,
    ) ?? []
  if (name === undefined) return undefined
  const [lang, meta] = ['lang', 'meta'].map((key) => new RegExp(`\\b${key}=(["'])(.*?)\\1`).exec(props)?.[2])
  const isCode = lang !== undefined || !/\.mdx?$/.test(name)
  return {
    name,
    excerpt: part,
    code: isCode ? { lang, meta } : undefined,
  }
}

/** Fences that follow one another with a `tab` are a set. */
function groupFences(parent: Parents): void {
  const isTab = (node: RootContent): boolean => node.type === 'code' && /\btab=/.test(node.meta ?? '')
  for (const child of parent.children)
    if ('children' in child && child.type !== 'paragraph') groupFences(child)
  if (!parent.children.some(isTab)) return
  wrapRuns(parent, isTab, (run) =>
    codeTabs(
      run.map((code) => ({
        ...code,
        meta: (code as Code).meta?.replace(/\btitle="[^"]*"/, '').replace(/\btab=/, 'title='),
      })),
    ),
  )
}
