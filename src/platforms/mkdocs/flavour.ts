import type { Parents, Root, RootContent } from 'mdast'
import { type Cut, CutSource } from '../../base/files/cut-source.ts'
import type { SourceFile } from '../../base/files/sources.ts'
import type { FindingText } from '../../base/finding.ts'
import { withoutCode } from '../../formats/markdown/spans.ts'
import type { Inclusion } from '../../page/mdx1/writer.ts'
import { anchorElement } from '../../page/tree/anchors.ts'
import { eachNode, isElement, setChildren, textOf } from '../../page/tree/nodes.ts'
import type { ParseContext } from '../../page/tree/parse-context.ts'
import { literalProps } from '../../page/tree/props.ts'
import type { Tree } from '../../site/contract/tree.ts'
import { labelledAnchor } from '../kit/anchors.ts'
import { details, made, wrapRuns } from '../kit/elements.ts'
import type { Flavour } from '../kit/flavour.ts'
import { linesBetween, linesOf } from '../kit/inclusions.ts'
import { type AnchorStyle, anchorStyleOf, sluggerFor } from './anchors.ts'
import { withContainers } from './blocks.ts'
import { type MkDocsConfig, textsOf } from './config.ts'

/** What the config changes in how a page is read. It is data, so that it is part of the cache's key. */
interface Extensions {
  anchors: AnchorStyle
  /** The files that are added to every page. */
  appended: string[]
  hasJinja: boolean
  /** Its own code rewrites pages, most often where a comment or braces mark the place. */
  hasHooks: boolean
  /** `[text][name]` may name any heading or object of the site. */
  hasAutorefs: boolean
  hasDefinitionLists: boolean
}

export function mkdocsFlavour(
  tree: Tree,
  config: MkDocsConfig,
  filesOf: (name: string, from: string) => string[],
): Omit<Flavour, 'links'> & { extensions: Extensions } {
  const hasExtra = (name: string): boolean =>
    config.isZensical ||
    config.plugins.includes('techdocs-core') ||
    [name, 'extra', 'pymdownx.extra'].some((each) => config.extension(each))
  const extensions = {
    anchors: anchorStyleOf(config),
    appended: textsOf(config.extension('pymdownx.snippets')?.get('auto_append'))
      .flatMap((name) => name.text() ?? [])
      .filter((name) => filesOf(name, '').some((file) => tree.sources.text(file) !== undefined)),
    hasJinja: config.plugins.some((name) => /^(?:macros|include-markdown|markdownextradata)$/.test(name)),
    hasHooks: /\bon_page_(?:markdown|content)\b/.test(config.code),
    hasAutorefs: config.plugins.some((name) => /^(?:mkdocstrings|autorefs|mkapi)$/.test(name)),
    hasDefinitionLists: hasExtra('def_list'),
  }
  return {
    name: 'mkdocs',
    extensions,
    format: 'mdx',
    expressions: extensions.hasJinja ? '{{…}}' : undefined,
    hasPlainMarkdown: true,
    callouts: [':::note', '> [!NOTE]'],
    containers: {
      details,
      tab: (title) => made('Tab', { heading: title.map(textOf).join('') }),
      html: () => made('div'),
      caption: () => made('div'),
    },
    attributeLists: hasExtra('attr_list'),
    headingIds: hasExtra('attr_list') ? ['{#id}'] : [],
    slugger: sluggerFor(extensions.anchors),
    hasUnknownAnchors: extensions.anchors.headings.kind === 'unknown',
    showsTitle: true,
    emoji: true,
    math: config.extension('pymdownx.arithmatex') !== undefined,
    takesAnyComponent: true,
    prepare: (source, context) => prepare(source, context, extensions),
    inclusionAt,
    excerptOf: selectedPart,
    includesInCode: true,
    transforms: [readFences, groupTabs],
  }
}

const jinja = /\{%[\s\S]*?%\}|\{#\s[^}]*#\}/g
const generatedPart = /^[ \t]*\{\{.*\}\}\s*$|\{%-?\s*(?:include|for)\b/m
/** Python-Markdown lets a destination hold spaces. */
const destination = /(?<=\]\()(?![\s<])(?:[^()\n"']|\([^()\n]{0,200}\)){1,500}(?=["')])/g
const reference = /(?<![\\\]])\[(?<text>(?:[^\][]|\[\]){1,300})\]\[(?<label>[^\][\n]*)\]/g
const sectionMark = /^.*8<-+\s+\[\s*(?:start|end)\s*:.*\n?/gm
const icon = /:(?:material|octicons|fontawesome|simple|lucide)-[\w-]+:(?:\{[^{}\n]*\})?/g

function prepare(
  file: SourceFile,
  context: ParseContext,
  { appended, hasJinja, hasHooks, hasAutorefs, hasDefinitionLists }: Extensions,
): SourceFile {
  const isMarkdown = /\.(?:md|markdown)$/.test(file.file)
  if (!isMarkdown) return cutting(file, file.text, sectionMark, whole)
  const plain = hasJinja ? cutting(file, file.text, jinja, whole) : file
  const blocks = withContainers(plain, hasDefinitionLists)
  let { source } = blocks
  const isRewritten = hasHooks && /^#.*<!--|<!-- ?[\w-]+:\w|^\{\{.*\}\}$/m.test(file.text)
  context.hasUnknownAnchors ||=
    blocks.hasGeneratedParts ||
    (hasJinja && generatedPart.test(file.text)) ||
    /<!-- material\/tags|\[TAGS\]|^[ \t]*-+8<-+ +["']https?:/m.test(file.text) ||
    isRewritten
  const edit = (pattern: RegExp, cutsOf: (match: RegExpExecArray) => Cut[]): void => {
    if (source.text.search(pattern) !== -1)
      source = cutting(source, withoutCode(source.text), pattern, cutsOf)
  }
  edit(destination, ({ 0: written, index }) => {
    const end = index + written.trimEnd().length
    const isWhole = /[ )]/.test(source.text.charAt(end))
    return isWhole && written.trimEnd().includes(' ')
      ? [
          [index, index, '<'],
          [end, end, '>'],
        ]
      : []
  })
  edit(icon, whole)
  edit(/^\[TOC\]$/gm, whole)
  edit(sectionMark, whole)
  if (hasAutorefs || isRewritten) {
    const defined = new Set(source.text.toLowerCase().match(/(?<=^[ \t]{0,40}\[)[^\]\n]+(?=\]:)/gm))
    edit(reference, ({ 0: link, index, groups: { text = '', label } = {} }) =>
      defined.has((label || text).toLowerCase())
        ? []
        : [
            [index, index + 1],
            [index + 1 + text.length, index + link.length],
          ],
    )
  }
  const added = file.file === context.file ? appended.map((name) => `\n\n--8<-- "${name}"`).join('') : ''
  return added ? new CutSource(source, [[source.text.length, source.text.length, added]]) : source
}

const whole = ({ 0: text, index }: RegExpExecArray): Cut[] => [[index, index + text.length]]

function cutting(
  source: SourceFile,
  searched: string,
  pattern: RegExp,
  cutsOf: (match: RegExpExecArray) => Cut[],
): SourceFile {
  const cuts = [...searched.matchAll(pattern)].flatMap(cutsOf)
  return cuts.length > 0 ? new CutSource(source, cuts) : source
}

const snippet = /^-+8<-+[ \t]+(["'])(?!;|https?:)(?<name>[^:]+?)(?::(?<excerpt>[\w:,-]*))?\1\s*$/

/** The form of the extensions markdown_include and mdx_include. The lines that it may select are not read. */
const include = /^\{![<>+-]?\s*(?!https?:)(?<name>[^\s!|[]+)[^!]*![^{}]*\}\s*$/

function inclusionAt(line: string): Inclusion | undefined {
  const { name, excerpt } = (snippet.exec(line) ?? include.exec(line))?.groups ?? {}
  return name === undefined || name.includes('{{') ? undefined : { name, excerpt, isText: true }
}

/** A selector is a section's name, or lines such as `2:5`. */
function selectedPart(source: SourceFile, selector: string): SourceFile | FindingText {
  const [first, last] = selector
    .split(/[:,]/)
    .map((number) => (Number(number) > 0 ? Number(number) : undefined))
  if (!/^[a-z]/i.test(selector)) return linesOf(source, first, last)
  const mark = (end: string): RegExp => new RegExp(`8<-+\\s+\\[\\s*${end}\\s*:\\s*${selector}\\s*\\]`, 'i')
  return (
    linesBetween(source, mark('start'), mark('end')) ?? {
      message: `${source.file} has no section ${selector}`,
      suggestion: `put comments that say --8<-- [start:${selector}] and --8<-- [end:${selector}] around its lines`,
    }
  )
}

/** Reads `{ .hcl #id }`, `hl_lines="1 3-4"` and `linenums`. */
function readFences(tree: Root): void {
  const ids: Array<{ parent: Parents; code: RootContent; id: string }> = []
  eachNode(tree, (node, parent) => {
    if (node.type !== 'code') return
    const meta = node.lang?.includes('=') ? `${node.lang} ${node.meta ?? ''}` : (node.meta ?? '')
    const id = /^\{.*\s#([\w-]+)/.exec(meta)?.[1]
    if (id) ids.push({ parent, code: node, id })
    if (!node.lang || node.lang.includes('=')) node.lang = /^\{\s*\.([\w+#-]+)/.exec(meta)?.[1] ?? null
    node.meta = meta
      .replace(/hl_lines="([\d -]+)"/, (_whole, lines: string) => `{${lines.trim().replace(/ +/g, ',')}}`)
      .replace(/linenums="\d+"/, 'lineNumbers')
  })
  for (const { parent, code, id } of ids)
    setChildren(
      parent,
      parent.children.flatMap((child) => (child === code ? [anchorElement(id), child] : child)),
    )
}

/** Tabs that follow one another are a set. Each gets an anchor, whose kind is its number and its set's. */
function groupTabs(tree: Root): void {
  const isTab = (node: RootContent): boolean => isElement(node) && node.name === 'Tab'
  const wrap = (parent: Parents): void => {
    for (const child of parent.children) if ('children' in child) wrap(child)
    if (parent.children.some(isTab)) wrapRuns(parent, isTab, (run) => made('Tabs', {}, run))
  }
  wrap(tree)
  let sets = 0
  eachNode(tree, (node) => {
    if (!isElement(node) || node.name !== 'Tabs') return
    sets++
    for (const [index, tab] of node.children.filter(isElement).entries())
      setChildren(tab, [
        labelledAnchor(String(literalProps(tab).heading), `${sets}_${index + 1}`),
        ...tab.children,
      ])
  })
}
