import type { UnreadableFile } from '../../base/files/encoding.ts'
import { SourceFile, type Sources } from '../../base/files/sources.ts'
import type { FindingText, PendingFinding } from '../../base/finding.ts'
import { limits } from '../../base/limits.ts'
import { type Location, startOf } from '../../base/text/location.ts'
import type { Release } from '../../site/model/model.ts'
import { excerptOf } from './excerpts.ts'
import type { IncludeSite } from './facts.ts'
import { MappedText } from './mapped-text.ts'
import { fillSource, type Variables } from './variables.ts'

interface Placed {
  position?: { start: { offset?: number | undefined } } | undefined
  data?: object | undefined
}

/** Thrown when nothing more can be made of a page. */
export class UnusablePage extends Error {
  constructor(readonly finding: PendingFinding) {
    super(finding.message)
  }
}

export function tooDeep(at: Location): UnusablePage {
  return new UnusablePage({
    rule: 'unreadable-file',
    at,
    message: `quotes, lists, tags or emphasis are nested over the limit of ${limits.nestingDepth} levels`,
    suggestion: 'flatten the nesting; a run of tags that are never closed can cause this',
    fatal: true,
  })
}

export function unreadable(file: string, { message, help, line, column }: UnreadableFile): PendingFinding {
  return { rule: 'unreadable-file', at: { file, line, column }, message, suggestion: help, fatal: true }
}

/** What the stages share while they work on one page. */
export class ParseContext {
  /** The text that the parser reads, and that nodes' positions refer to. */
  parsed = new MappedText()
  readonly findings: PendingFinding[] = []
  readonly includes: IncludeSite[] = []
  readonly partials = new Set<string>()
  readonly absent = new Set<string>()
  /** The files being read, from the page down to the innermost partial. */
  readonly reading: SourceFile[] = []
  includedCharacters = 0
  /** The title in the front matter. */
  statedTitle: string | undefined
  /** The same text would read differently in another version. */
  dependsOnVersion = false
  /** A part that we cannot see, such as a component that is not run, may add anchors. */
  hasUnknownAnchors = false
  private unclosedCount = 0

  constructor(
    readonly file: string,
    readonly release: Release,
    readonly sources: Sources,
    /** The names of the site's own components. */
    readonly ownComponents: ReadonlySet<string>,
    private readonly prepare?: (source: SourceFile, context: ParseContext) => SourceFile,
    readonly variables?: Variables,
  ) {}

  /** The page or one of its partials, as its dialect hands it to the parser, with its variables filled in. */
  read(file: string): SourceFile | UnreadableFile {
    const source = this.sources.read(file)
    return source instanceof SourceFile ? this.prepared(source) : source
  }

  /** The same, for the file or the excerpt that an include shows. */
  readIncluded({
    partial,
    excerpt,
  }: Pick<IncludeSite, 'partial' | 'excerpt'>): SourceFile | UnreadableFile | FindingText {
    const whole = this.sources.read(partial)
    const select = this.release.dialect.excerptOf ?? excerptOf
    const source = whole instanceof SourceFile && excerpt !== undefined ? select(whole, excerpt) : whole
    return source instanceof SourceFile ? this.prepared(source) : source
  }

  private prepared(written: SourceFile): SourceFile {
    const source = this.prepare?.(written, this) ?? written
    return this.variables ? fillSource(source, this.variables, this.findings) : source
  }

  /** Counts markup that sent the scanner searching in vain, and gives up on a page that is full of it. */
  countUnclosed(at: Location): void {
    if (++this.unclosedCount <= limits.unclosedPerPage) return
    const message = `the page has over ${limits.unclosedPerPage} tags, fences or braces that are never closed`
    const suggestion = 'if this is code or data, put it in a code fence'
    throw new UnusablePage({ rule: 'unreadable-file', at, message, suggestion, fatal: true })
  }

  locateOffset(offset: number | undefined, length?: number): Location {
    return (offset === undefined ? undefined : this.parsed.locate(offset, length)) ?? startOf(this.file)
  }

  readonly locate = (node: Placed): Location =>
    (node.data as { at?: Location } | undefined)?.at ?? this.locateOffset(node.position?.start.offset)
}
