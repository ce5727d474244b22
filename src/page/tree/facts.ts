import type { Root } from 'mdast'
import type { PendingFinding } from '../../base/finding.ts'
import type { Location } from '../../base/text/location.ts'
import type { FrontMatter } from './front-matter.ts'

/** What the check and the sidebar need from a page. Plain data, so that it can be cached. */
export interface PageFacts {
  title: string
  /** May hold inline HTML. */
  sidebarTitle?: string
  description?: string
  /** The picture for link previews, as written. It is among the links too. */
  image?: string | undefined
  /** A wide page with no sidebar. */
  isSplash?: true | undefined
  anchors: string[]
  /** The page may have more anchors than those, so no link to one is called broken. */
  hasUnknownAnchors?: true | undefined
  links: Link[]
  /** Every partial that the page includes, at any depth. */
  partials: string[]
  includes: IncludeSite[]
  /** Files that do not exist, and would be included in place of one that does. */
  absent?: string[] | undefined
  /** The same files would read differently in another version. */
  dependsOnVersion?: true | undefined
  /** The page asks search engines to leave it out. */
  isNoIndex?: true | undefined
  suppressions: Suppression[]
  findings: PendingFinding[]
  /** Another name for `findings`, given to a site's own rules. */
  readonly faults?: PendingFinding[]
}

export interface Link {
  /** `asset` for what the page embeds, such as an image. */
  kind: 'link' | 'asset'
  /** The URL, with Markdown's escapes and entities decoded. */
  target: string
  /** Where the URL stands: for a reference, in its definition. */
  at: Location
  /** It is the text of an attribute, which many platforms leave to the browser. */
  isHtml?: true
  /** Set when the characters at `at` are not simply `target`, so that no fix may replace them. */
  inexact?: true
}

/** An include line: the characters from `start` to `end` of `file` stand for `partial`. */
export interface IncludeSite {
  file: string
  start: number
  end: number
  /** Where the line was written. The offsets are those after variables and exclusions. */
  at: Location
  partial: string
  /** The region or the lines of it that are shown. */
  excerpt?: string | undefined
}

export interface Suppression {
  rules: string[]
  at: Location
  /** The next block and the definitions that it uses, or the whole file. */
  covers: Array<{ file: string; firstLine: number; lastLine: number }>
}

export interface CodeBlock {
  /** In lower case; empty when the fence names none. */
  language: string
  /** As a reader copies it: marks and removed lines are blank. */
  value: string
  /** The opening fence, or the start of an included file. */
  at: Location
  /** Where an offset into `value` stands in the page, partial or included file. */
  locate(offset: number): Location
}

/** A page after includes, components and anchors. */
export interface ParsedPage {
  /**
   * Tags are `mdxJsxFlowElement` and `mdxJsxTextElement` nodes; `literalProps` reads their props.
   * Headings and parameter list items have their ids in `data.anchors`.
   */
  tree: Root
  facts: PageFacts
  /** Whether the page is full MDX 3, whose imports and expressions the build runs. */
  mdx3: boolean
  /** A remark plugin changed the tree, so the source no longer says what the page shows. */
  isRewritten: boolean
  /** Absent when the file could not be read. */
  frontMatter: FrontMatter | undefined
  /** The text that the positions in `tree` refer to: the page and its partials, as the parser read them. */
  text: string
  /** Where an offset into `text` was written. */
  locateOffset(offset: number, length?: number): Location
  codeBlocks: CodeBlock[]
  /** Where a node of `tree` was written. */
  locate(node: { position?: { start: { offset?: number | undefined } } | undefined }): Location
}
