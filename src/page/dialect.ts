import type { Root } from 'mdast'
import type { WritingComponent } from '../../components/kit/component.ts'
import type { SourceFile } from '../base/files/sources.ts'
import type { FindingText } from '../base/finding.ts'
import type { Site } from '../site/model/model.ts'
import type { Resolver } from './links/resolution.ts'
import type { BodyParser } from './tree/body-parser.ts'
import type { ParseContext } from './tree/parse-context.ts'

export interface OfferedComponent {
  name: string
  summary?: string
  props: WritingComponent['props']
}

// The site model lies below the parser, so it cannot name this type itself.
declare module '../site/model/model.ts' {
  interface Release {
    dialect: Dialect
  }
  interface Page {
    /** Where it is not that of its release. */
    dialect?: Dialect
  }
}

/** What the parser, the rules and the editor know of a platform's Markdown, without knowing the platform. */
export interface Syntax {
  name: string
  /** `((#old-name))` after a heading gives it a further anchor. */
  anchorAliases?: true
  /** Links name files of the repository, and not URLs. */
  linksNameFiles?: true
  /** Only the pages are published, and no file beside them. */
  hasOnlyPages?: true
  /** A page that is not valid UTF-8 is shown all the same. */
  showsAnyEncoding?: true
  /** `$…$` is a formula. */
  math?: boolean
}

/** One platform's way of writing pages. All of it that is data goes into the key of each cached page. */
export interface Dialect extends Syntax {
  /** Takes out of a page's or a partial's text what is not for this release. */
  prepare?(source: SourceFile, context: ParseContext): SourceFile
  /** The part of a file that an include selects, where the platform has its own ways to name one. */
  excerptOf?(source: SourceFile, selector: string): SourceFile | FindingText
  /** Loads its parser, which a run that finds every page in the cache never needs. */
  createParser(site: Site): Promise<BodyParser>
  /** Changes to the tree, made once its comments are gone and before the site's own plugins see it. */
  transforms: Array<(tree: Root, context: ParseContext) => void>
  /** Gives headings and parameters their ids, in `data.anchors`, and returns every id on the page. */
  assignAnchors(tree: Root): string[]
  /** Changes to the text that its anchors must not see. */
  finish?: ((tree: Root) => Promise<void>) | undefined
  createResolver(site: Site): Resolver
  /** The components that a page with this text can use, for an editor to offer. */
  components?(site: Site, source: SourceFile): OfferedComponent[]
}
