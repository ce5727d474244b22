import type { Root, RootContent } from 'mdast'
import type { SourceFile } from '../../base/files/sources.ts'
import type { Dialect, OfferedComponent, Syntax } from '../../page/dialect.ts'
import type { Element } from '../../page/tree/nodes.ts'
import type { ParseContext } from '../../page/tree/parse-context.ts'
import type { Slugs } from './anchors.ts'
import type { LinkForms, ReleaseIndex } from './links.ts'

/** A platform's Markdown, as data. It feeds the parser, the editor, the rules' advice and the cache's key. */
export interface Flavour extends Syntax, Pick<Dialect, 'prepare'>, Partial<Pick<Dialect, 'transforms'>> {
  /** `gfm` is Markdown with HTML. `mdx` also has imports and components, none of which are run. */
  format: 'gfm' | 'mdx'
  callouts: Array<':::note' | '> [!NOTE]' | '~> note'>
  /** The ways in which a heading is given an id of the writer's choice. */
  headingIds?: Array<'{#id}' | '{/* #id */}'>
  /** A list item that starts with code gets an anchor too. */
  anchorsOnItems?: true
  /** For ids beyond one for each heading. It returns every id that a link may ask for. */
  applyAnchors?(tree: Root, slugs: Slugs): string[]
  /** A page that has no H1 shows the title of its front matter as one. */
  showsTitle?: true
  /** Only HTML that just shows its content is kept, as on GitHub. */
  filtersHtml?: true
  /** `:smile:` becomes its picture. */
  emoji?: true
  /** What we show for the platform's own components, by name. */
  standIns?: Record<string, StandIn>
  /** The name among `standIns` of what a module gives by default. */
  standInOf?(module: string): string | undefined
  /** The components that every page has, without an import. */
  globalComponents?: string[]
  /** The props of its components, for an editor to offer. */
  props?: Record<string, OfferedComponent['props'] | undefined>
  links(index: ReleaseIndex): LinkForms
}

/** What stands in for an element. `imports` are those of the file that holds it. */
export type StandIn = (element: Element, props: Record<string, unknown>, scope: ImportScope) => RootContent[]

export interface ImportScope {
  context: ParseContext
  source: SourceFile
  imports: Map<string, string>
}
