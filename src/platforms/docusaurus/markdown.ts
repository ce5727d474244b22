import { posix } from 'node:path'
import type { SourceFile } from '../../base/files/sources.ts'
import { readConfigFile } from '../../formats/config/setting.ts'
import { findFrontMatter } from '../../formats/front-matter/block.ts'
import { literalSpans, withoutCode } from '../../formats/markdown/spans.ts'
import type { Tree } from '../../site/contract/tree.ts'
import type { MdxCompiler } from '../kit/mdx-check.ts'
import type { AnchorSettings } from './anchors.ts'
import type { DocusaurusConfig } from './config.ts'
import type { MagicComments } from './magic-comments.ts'
import { magicCommentsIn } from './magic-comments.ts'
import { pluginsIn } from './plugins.ts'
import { hasRemarkPlugins } from './remark-plugins.ts'

/** How a site reads its Markdown. It is plain data, as it goes into the key of each cached page. */
export interface MarkdownSettings extends AnchorSettings {
  /** How pages are compiled where their front matter does not say. Absent when that cannot be known. */
  compiler: 'mdx' | 'md' | 'detect' | undefined
  math: boolean
  /** Plugins of the site's own may rewrite any page. */
  hasPlugins: boolean
  magicComments: MagicComments
  /** The components that a site adds for every page, by wrapping the theme's list of them. */
  globalComponents: string[]
  /** Code that is not read may add more of those. */
  takesAnyComponent?: true
  /** The folder that `@site/` stands for. */
  aliases: Record<string, string>
}

export function markdownSettings(tree: Tree, config: DocusaurusConfig): MarkdownSettings {
  const { root, folder, packages } = config
  const manifest = readConfigFile(tree.sources, tree.fileOf(posix.join(folder, 'package.json'))).root
  const isOld = ['dependencies', 'devDependencies'].some((list) =>
    /^\D*[012]\./.test(String(manifest.get(list, '@docusaurus/core').data)),
  )
  const markdown = root.get('markdown')
  const format = markdown.get('format').isAbsent ? 'mdx' : markdown.get('format').text()
  const hasPlugins = hasRemarkPlugins(config)
  const isKnown = root.isObject && !isOld && markdown.get('preprocessor').isAbsent
  const theme = posix.join(folder, 'src/theme')
  const components = tree
    .files(theme)
    .filter((path) => /^MDXComponents(?:\/index)?\.[jt]sx?$/.test(path))
    .map((path) => tree.sources.text(tree.fileOf(theme, path)))
    .join('\n')
  const hasMore =
    hasPlugins ||
    isOld ||
    (config.file !== undefined && !root.isObject) ||
    /\.\.\.(?!\w*MDX|props|rest|Original)/i.test(components) ||
    pluginsIn(root, ['themes', 'presets']).some(
      ({ name }) => !/^(?:@docusaurus\/|classic$)|search/.test(name),
    )
  return {
    compiler: isKnown && (format === 'mdx' || format === 'md' || format === 'detect') ? format : undefined,
    math: [...packages].some((name) => name.includes('remark-math')),
    hasPlugins,
    keepsCase: markdown.get('anchors', 'maintainCase').flag() ?? false,
    hasDirectives: !isOld,
    magicComments: magicCommentsIn(root),
    globalComponents: [...new Set(components.match(/\b[A-Z]\w*/g))],
    ...(hasMore ? { takesAnyComponent: true } : {}),
    aliases: { '@site/': tree.fileOf(folder) },
  }
}

/** Whether a file is compiled as MDX or as CommonMark, where that is known. */
export function formatOf({ file, text }: SourceFile, { compiler }: MarkdownSettings): string | undefined {
  const stated = /^\s*(?:mdx:\s*\{\s*)?format:\s*['"]?(mdx?|detect)\b/m.exec(
    findFrontMatter(text)?.yaml ?? '',
  )?.[1]
  const format = compiler && (stated ?? compiler)
  return format === 'detect' ? posix.extname(file).slice(1).toLowerCase() : format
}

export function compilerOf(settings: MarkdownSettings): MdxCompiler {
  return {
    compiles: (source) => formatOf(source, settings) === 'mdx',
    mask: (text) => withoutAdditions(text, settings.math),
    variables: settings.hasPlugins
      ? undefined
      : ['props', 'frontMatter', 'toc', 'contentTitle', 'metadata', 'assets'],
  }
}

/** The line of an admonition, a heading with its id, and the attributes of a directive. Each group is what stays. */
const admonitionLine = /^([ \t>]*(?:[-*+] +|\d+\. +)?):{2,}.*/gm
const headingId = /^([ \t>]*#{1,6}[^{\n]*(?:\{(?!#)[^{\n]*)*)\{#[^\n}]*\}?/gm
const attributes = /(:[\w-]+(?:\[[^\]\n]{0,999}\])?)\{[^\n{}]*\}/g
const formula =
  /()(?:^[ \t>]*\$\$[^$\n]*\n[\s\S]*?\$\$|(?<![\\$])(\$+)(?!\$)(?:.|\n(?!\s*\n)){1,3000}?(?<!\$)\2(?!\$))/gm

/** Hides what Docusaurus adds to MDX. */
function withoutAdditions(text: string, hasMath: boolean): string {
  const markup = withoutCode(text, () => false)
  const ranges = (pattern: RegExp): Range[] =>
    [...markup.matchAll(pattern)].map(({ 0: whole, 1: kept = '', index }) => ({
      start: index + kept.length,
      end: index + whole.length,
    }))
  const comments = [...literalSpans(text)].filter(({ start }) => text[start] === '<')
  const inline = [headingId, attributes, ...(hasMath ? [formula] : [])].flatMap(ranges)
  return replaceIn(
    replaceIn(text, inline, /[{}<]/g, '.'),
    [...comments, ...ranges(admonitionLine)],
    /./g,
    ' ',
  )
}

type Range = { start: number; end: number }

function replaceIn(text: string, ranges: Range[], marks: RegExp, filler: string): string {
  let result = ''
  for (const { start, end } of ranges.sort((a, b) => a.start - b.start)) {
    const from = Math.max(start, result.length)
    result += text.slice(result.length, from) + text.slice(from, end).replace(marks, filler)
  }
  return result + text.slice(result.length)
}
