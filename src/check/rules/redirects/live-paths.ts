import { encodeUrlText, withoutPageEnding } from '../../../base/text/url.ts'
import type { RuleNode } from '../../../formats/redirects/explored.ts'
import type { RedirectRule } from '../../../formats/redirects/rule.ts'
import { PathIndex } from '../../../page/links/path-index.ts'
import type { Destination } from '../../../page/links/resolution.ts'
import { releaseOf } from '../../../site/model/lookup.ts'
import type { Site } from '../../../site/model/model.ts'
import { ruleBaseOf } from './redirect-graph.ts'

/** The text of a path between its parameters, in lower case. */
export type Shape = string[]

/** `rule` takes the path, where it is not a page's or a file's. */
interface LivePath {
  path: string
  rule?: RedirectRule
}

/** The paths that a redirect may rightly lead to. Each list is made once, and only if a rule needs it. */
export class LivePaths {
  private readonly indexes = new Map<string | undefined, PathIndex>()
  private readonly served = new Map<string | undefined, LivePath[]>()
  private redirected: LivePath[] | undefined

  constructor(
    private readonly site: Site,
    private readonly nodes: () => RuleNode[],
  ) {}

  /** The pages among which a missing one would be. */
  around(destination: Destination): PathIndex {
    const release = releaseMissing(destination)
    const index = this.indexes.get(release) ?? new PathIndex(this.pagesOf(release))
    this.indexes.set(release, index)
    return index
  }

  /** Whether a page or a file around this destination has the shape. */
  serves(shape: Shape, destination: Destination): boolean {
    const { latest, basePath } = this.site
    const release = releaseMissing(destination)
    const served =
      this.served.get(release) ??
      sorted(
        [...this.pagesOf(release), ...[...latest.assets.keys()].map((route) => basePath + route)].map(
          (path) => ({
            path: encodeUrlText(path),
          }),
        ),
      )
    this.served.set(release, served)
    return hasShape(served, shape)
  }

  /** Whether a rule other than this one takes a path of the shape. */
  redirects(shape: Shape, except: RedirectRule): boolean {
    this.redirected ??= sorted(
      this.nodes().flatMap(({ rule, trips }) => trips.map(({ start }) => ({ path: start, rule }))),
    )
    return hasShape(this.redirected, shape, except)
  }

  private pagesOf(release: string | undefined): string[] {
    const { site } = this
    if (release === undefined) return site.pages.map(({ route }) => site.basePath + route)
    const { pages, edition } = releaseOf(site, release)
    const base = edition?.product.slug === site.monorepo?.mount ? ruleBaseOf(site) : ''
    return pages.map(({ route }) => base + route)
  }
}

function releaseMissing(destination: Destination): string | undefined {
  return destination.kind === 'missing' ? destination.release : undefined
}

function sorted(paths: LivePath[]): LivePath[] {
  for (const each of paths) each.path = withoutPageEnding(each.path).toLowerCase()
  return paths.sort((a, b) => (a.path < b.path ? -1 : 1))
}

/** Looks only at the run of sorted paths that start as the shape does. */
function hasShape(paths: LivePath[], shape: Shape, except?: RedirectRule): boolean {
  const [lead = ''] = shape
  let [low, high] = [0, paths.length]
  while (low < high) {
    const middle = (low + high) >> 1
    if ((paths[middle] as LivePath).path < lead) low = middle + 1
    else high = middle
  }
  for (let each = paths[low]; each?.path.startsWith(lead); each = paths[++low])
    if ((!except || each.rule !== except) && fits(each.path, shape)) return true
  return false
}

function fits(path: string, shape: Shape): boolean {
  let at = 0
  for (const piece of shape) {
    at = path.indexOf(piece, at)
    if (at === -1) return false
    at += piece.length
  }
  return path.endsWith(shape.at(-1) ?? '')
}
