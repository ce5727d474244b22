import { posix } from 'node:path'
import type { Root } from 'mdast'
import { type Cut, CutSource } from '../../base/files/cut-source.ts'
import { SourceFile } from '../../base/files/sources.ts'
import type { FindingText } from '../../base/finding.ts'
import type { Setting } from '../../formats/config/setting.ts'
import { withoutCode } from '../../formats/markdown/spans.ts'
import type { Inclusion } from '../../page/mdx1/writer.ts'
import type { Element } from '../../page/tree/nodes.ts'
import { eachNode } from '../../page/tree/nodes.ts'
import { type Slugger, textWith, uniqueIds } from '../kit/anchors.ts'
import {
  badge,
  codeGroup,
  details,
  groupCode,
  linkedTo,
  made,
  plainText,
  showFrontMatter,
  textNodes,
} from '../kit/elements.ts'
import type { Flavour } from '../kit/flavour.ts'
import { linesOf, longestLine, namedPartOf } from '../kit/inclusions.ts'

/** Markdown that becomes a Vue template. `markdown` is that part of the config, and `source` the folder of the pages. */
export function vitepressFlavour(markdown: Setting, source: string): Omit<Flavour, 'links'> {
  return {
    name: 'vitepress',
    format: 'mdx',
    expressions: '{{…}}',
    hasPlainMarkdown: true,
    callouts: [':::note', '> [!NOTE]'],
    containers: {
      details,
      raw: () => made('div'),
      'v-pre': () => made('div'),
      'code-group': () => codeGroup([]),
    },
    headingIds: ['{#id}'],
    attributeLists: true,
    slugger,
    hasUnknownAnchors: !markdown.isUnknown && !markdown.get('anchor', 'slugify').isAbsent,
    emoji: true,
    math: markdown.get('math').data === true,
    aliases: { '@/': source },
    takesAnyComponent: true,
    standIns: { Badge: badge, template: ({ children }) => children },
    prepare: withoutVue,
    inclusionAt,
    excerptOf: selectedPart,
    includesInCode: true,
    transforms: [readFences, (tree, context) => showFrontMatter(tree, context, features)],
  }
}

export function slugOf(text: string): string {
  return text
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]|\p{Cc}/gu, '')
    .replace(/[\s!-/:-@[-`{-~“”‘’]+/g, '-')
    .replace(/^-|-$/g, '')
    .replace(/^\d/, '_$&')
    .toLowerCase()
    .normalize()
}

function slugger(): Slugger {
  const taken = new Set<string>()
  const unique = uniqueIds((id, nth) => `${id}-${nth - 1}`, taken)
  return (_text, node, chosen) => {
    if (chosen !== undefined) taken.add(chosen)
    return (
      chosen ??
      unique(slugOf(textWith(node, (prose) => prose.replace(/(?<![\w:]):[a-z\d_+-]+:(?![\w:])/g, ''))))
    )
  }
}

const vueOnly =
  /^<(script|style)\b[^>]*>[\s\S]*?<\/\1>|^\[\[toc\]\]$|(?<=<template\s[^<>]{0,200})#[\w[\].-]+(?:="[^"]*")?/gim

/** Takes out what only Vue reads: scripts, styles and the names of slots. Our theme has its own table of contents. */
function withoutVue(source: SourceFile): SourceFile {
  const markup = withoutCode(source.text)
  const cuts = [...markup.matchAll(vueOnly)].map(({ 0: text, index }): Cut => [index, index + text.length])
  return cuts.length > 0 ? new CutSource(source, cuts) : source
}

const include = /^<!--\s*@include:\s*(?<name>[^#{]+?)(?:#(?<part>[^\s{]+))?(?<range>\{\d*,\d*\})?\s*-->\s*$/
const snippet =
  /^<<<\s*(?<name>[^#{[]+?)(?:#(?<part>[\w.-]+))?(?: ?\{(?<options>[^}]*)\})?(?: ?\[(?<title>.*)\])?\s*$/

function inclusionAt(line: string): Inclusion | undefined {
  if (line.length > longestLine) return undefined
  const { name, part, range, options = '', title } = (include.exec(line) ?? snippet.exec(line))?.groups ?? {}
  if (name === undefined) return undefined
  const excerpt = (part ?? '') + (range ?? '')
  if (line.startsWith('<!--')) return { name, excerpt, isText: true }
  const [, lines, lang] = /^([\d,-]*)\s*([^\s:]*)/.exec(options) ?? []
  return {
    name,
    excerpt,
    code: { lang: lang || undefined, meta: `${lines && `{${lines}} `}[${title ?? posix.basename(name)}]` },
  }
}

/** A selector is a name, a range of lines such as `{3,}`, or both. */
function selectedPart(source: SourceFile, selector: string): SourceFile | FindingText {
  const [name, first, last] = selector.split(/[{,}]/)
  const part = name ? namedPartOf(source, name, slugOf) : source
  return part instanceof SourceFile
    ? linesOf(part, Number(first) || undefined, Number(last) || undefined)
    : part
}

/** Reads `js:line-numbers [label]`, and makes tabs of each code group. */
function readFences(tree: Root): void {
  eachNode(tree, (node) => {
    if (node.type !== 'code') return
    const [, lang, rest] =
      /^([^\s:[]*?)(?:-vue)?((?:[\s:[].*)?)$/.exec(`${node.lang ?? ''} ${node.meta ?? ''}`) ?? []
    node.lang = lang || null
    node.meta = rest
      ?.replace(/:line-numbers(?:=\d+)?/, ' lineNumbers ')
      .replace(/\[(.*)\]/, (_whole, label: string) => ` title="${label.replaceAll('"', "'")}"`)
  })
  groupCode(tree)
}

function features(fields: Setting): Element[] {
  const cards = fields
    .get('features')
    .items()
    .map((feature) => {
      const text = [{ type: 'paragraph' as const, children: textNodes(plainText(feature.get('details'))) }]
      return linkedTo(feature.get('link'), made('Card', { title: plainText(feature.get('title')) }, text))
    })
  return cards.length > 0 ? [made('CardGrid', {}, cards)] : []
}
