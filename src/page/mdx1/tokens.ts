import type { RootContent } from 'mdast'
import type { Location } from '../../base/text/location.ts'
import type { Tag } from './tag.ts'

export interface OpenToken {
  kind: 'open'
  tag: Tag
  at: Location
  /** The tag as written. */
  raw: string
  /** It holds no blank line, so its text needs no paragraph. */
  tight?: boolean
  /** It turned out to be no tag, and is shown as written. */
  literal?: boolean
}

/** Something that CommonMark would misread. The parser sees only a numbered placeholder for it. */
export type Token =
  OpenToken | { kind: 'close'; opener: OpenToken; at: Location } | { kind: 'node'; node: RootContent }

/** An HTML comment ends with its line and may interrupt a paragraph, which makes it a whole block. */
export const blockPlaceholder = (index: number): string => `<!--${index}-->`

export const inlinePlaceholder = (index: number): string => `<x-${index}>`

/** Stands for nothing. It keeps what follows it, or a lone placeholder, from starting a block. */
export const guard = '<x->'

export const placeholders = /<!--(\d+)-->|<x-(\d*)>/g
