import type { ReactNode } from 'react'
import type { Props } from './props.ts'

/** What a prop accepts: a kind of literal, or one of some words. */
export type PropType =
  'text' | 'flag' | 'size' | 'lines' | 'paths' | 'tabs' | 'fields' | 'any' | readonly string[]

interface Prop {
  type: PropType
  /** A sentence for the manual. A misspelling that is only tolerated has none. */
  help?: string
  required?: true
}

interface Example {
  /** As a writer would put it in a page. It must check clean. */
  source: string
  /** Pieces of the HTML that it gives. */
  gives: string[]
}

/** A component that pages use by name. The check, the build, the tests and the manual all read this. */
export interface WritingComponent {
  /** The first heads its part of the manual. */
  names: [string, ...string[]]
  /** Markdown, for the manual. */
  summary: string
  props: Record<string, Prop>
  /** It sits in a line of text, always or when its `inline` prop is set. */
  inline?: true | 'by-prop'
  /** Sibling products pass it props of their own, so unknown ones are let through. */
  open?: true
  /** It makes the page's H1 from its `title`, so the manual shows its example only as source. */
  startsPage?: true
  /** The manual shows the first. */
  examples: [Example, ...Example[]]
  render(props: Props<string>): ReactNode
}
