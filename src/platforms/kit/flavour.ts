import type { Root, RootContent } from 'mdast'
import type { SourceFile } from '../../base/files/sources.ts'
import type { Dialect, OfferedComponent, Syntax } from '../../page/dialect.ts'
import type { Inclusion, Variant } from '../../page/mdx1/writer.ts'
import type { Element } from '../../page/tree/nodes.ts'
import type { ParseContext } from '../../page/tree/parse-context.ts'
import type { Slugger, Slugs } from './anchors.ts'
import type { Containers } from './containers.ts'
import type { LinkForms, ReleaseIndex } from './links.ts'

/** A platform's Markdown, as data. It feeds the parser, the editor, the rules' advice and the cache's key. */
export interface Flavour
  extends Syntax,
    Pick<Dialect, 'prepare' | 'excerptOf'>,
    Partial<Pick<Dialect, 'transforms'>> {
  /** `gfm` is Markdown with HTML. `mdx` also has imports and components, none of which are run. */
  format: 'gfm' | 'mdx'
  /** A `.md` file is not MDX: indentation makes code, and its HTML need not be closed. */
  hasPlainMarkdown?: true
  callouts: Array<':::note' | '> [!NOTE]' | '~> note'>
  /** Leaves out code in braces: that of MDX, or of a template in plain Markdown. */
  expressions?: Variant['expressions']
  /** What holds the content of a `:::name` that is no callout, by that name. */
  containers?: Containers
  /** What a line asks for, if it is an include. */
  inclusionAt?(line: string, source: SourceFile): Inclusion | undefined
  /** The includes of text work in code too. */
  includesInCode?: true
  /** The folder that each start of an import's path stands for. */
  aliases?: Record<string, string>
  /** The ways in which a heading is given an id of the writer's choice. */
  headingIds?: Array<'{#id}' | '{/* #id */}' | '[#id]'>
  /** `{ #id .class }` follows a link or ends a block. */
  attributeLists?: boolean
  /** Makes the ids of one page. By default they are GitHub's. */
  slugger?(tree: Root): Slugger
  /** The site makes its ids with its own code. */
  hasUnknownAnchors?: boolean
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
  /** Sites register their own components, so none is unknown. */
  takesAnyComponent?: true
  /** The names among `standIns` that sit in a line of text. With this, the others are always blocks. */
  inlineComponents?: string[]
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
