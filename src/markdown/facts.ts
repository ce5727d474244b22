import type { Root } from 'mdast'
import type { Fault } from '../check/finding.ts'
import type { Location } from '../source/location.ts'

/** What the check and the sidebar need from a page. Plain data, so that it can be cached. */
export interface PageFacts {
  title: string
  /** May hold inline HTML. */
  sidebarTitle?: string
  description?: string
  anchors: string[]
  links: Link[]
  /** Every partial that the page includes, at any depth. */
  partials: string[]
  suppressions: Suppression[]
  faults: Fault[]
  /** Why the page cannot be rendered, if it cannot. It is among `faults` too. */
  fatal?: Fault
}

export interface Link {
  /** `asset` for what the page embeds, such as an image. */
  kind: 'link' | 'asset'
  /** The URL, with Markdown's escapes and entities decoded. */
  target: string
  /** Where the URL stands: for a reference, in its definition. */
  at: Location
  /** Set when the characters at `at` are not simply `target`, so that no fix may replace them. */
  inexact?: true
}

export interface Suppression {
  rules: string[]
  at: Location
  /** The lines of `at.file` that it covers. */
  firstLine: number
  lastLine: number
}

export interface CodeBlock {
  /** In lower case; empty when the fence names none. */
  language: string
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
  codeBlocks: CodeBlock[]
  /** Where a node of `tree` was written. */
  locate(node: { position?: { start: { offset?: number | undefined } } | undefined }): Location
}
