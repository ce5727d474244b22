import { posix } from 'node:path'
import type { Fate } from '../../../base/git/history.ts'
import { fatesOf } from '../../../base/git/history.ts'
import { wordLikeness } from '../../../base/text/likeness.ts'
import { withoutPageEnding } from '../../../base/text/url.ts'
import { PathIndex } from '../../../page/links/path-index.ts'
import { pagesByRoute, plainRouteOf } from '../../../site/model/lookup.ts'
import type { Page, Release } from '../../../site/model/model.ts'
import type { SiteContext } from '../rule.ts'
import { type Gap, MoveEvidence } from './move-evidence.ts'
import type { ReleaseHistory } from './release-history.ts'
import { whenOf } from './release-history.ts'

/** What to tell the writer of a link to a page that is not there: the page meant, or what became of it. */
export type Lead = { page: Page; certain: boolean; wasRenamed?: true } | { advice: string }

interface Survey {
  pages: Map<string, Page>
  paths: PathIndex
  gaps: Map<string, Gap>
  evidence: MoveEvidence
}

const mostCandidates = 5

/** Looks for the pages that broken links mean. Nothing is read until one asks. */
export class LostPages {
  private readonly surveys = new Map<Release, Survey>()

  private readonly leads = new Map<string, Lead | undefined>()
  private readonly fates = new Map<Release, Map<string, Fate>>()

  constructor(
    private readonly context: SiteContext,
    private readonly history: ReleaseHistory,
  ) {}

  /** Every page that the route may have meant, best first. Where history tells, nothing is guessed. */
  candidates(route: string, release: Release, lead: Lead | undefined): Page[] {
    if (lead && 'advice' in lead) return []
    if (lead?.certain || lead?.wasRenamed) return [lead.page]
    const { pages, paths } = this.surveys.get(release) ?? this.survey(release)
    const namesakes = paths.namesakes(route)
    // A name that hundreds of pages have says nothing, and would be slow to rank for each link.
    const ranked = (namesakes.length > 10 * mostCandidates ? [] : namesakes).toSorted(
      (a, b) => wordLikeness(route, b) - wordLikeness(route, a),
    )
    const others = ranked.flatMap((each) => pages.get(each) ?? [])
    return [...new Set([...(lead ? [lead.page] : []), ...others])].slice(0, mostCandidates)
  }

  /** `route` is as `plainRouteOf` gives it. */
  find(route: string, release: Release, fragment: string): Lead | undefined {
    const key = `${release.id} ${route}#${fragment}`
    if (!this.leads.has(key)) this.leads.set(key, this.search(route, release, fragment))
    return this.leads.get(key)
  }

  private search(route: string, release: Release, fragment: string): Lead | undefined {
    const survey = this.surveys.get(release) ?? this.survey(release)
    const exact = survey.pages.get(
      survey.pages.has(route) ? route : (survey.paths.inOtherCase(route) ?? route),
    )
    if (exact) return { page: exact, certain: true }
    const fate = this.fatesIn(release).get(route)
    if (!fate) {
      const page = guessFor(survey.gaps.get(route) ?? gapAt(route, fragment), survey)
      return page && { page, certain: false }
    }
    if ('deletedIn' in fate) {
      return {
        advice: `the page was deleted ${whenOf(fate.deletedIn)}: remove the link, or point it at what replaces the page`,
      }
    }
    const page = release.pages.find(({ file }) => file === fate.movedTo)
    return page
      ? { page, certain: fate.isCertain, wasRenamed: true }
      : { advice: `its file was moved to ${fate.movedTo}, which is no page of this site` }
  }

  private survey(release: Release): Survey {
    const gaps = new Map<string, Gap>()
    for (const link of this.context.links) {
      const { destination, fragment } = link.resolution
      if (destination.kind !== 'missing' || (destination.release ?? link.release) !== release.id) continue
      const route = withoutPageEnding(destination.route)
      const gap = gaps.get(route) ?? gapAt(route, fragment)
      gaps.set(route, gap)
      gap.files.add(link.at.file)
      if (fragment) gap.fragments.add(fragment)
    }
    const pages = pagesByRoute(release.pages, plainRouteOf)
    const gapRoutes = new PathIndex(gaps.keys())
    const gapsNamed = (name: string): Gap[] =>
      gapRoutes.namesakes(name).flatMap((route) => gaps.get(route) ?? [])
    const survey = {
      pages,
      gaps,
      paths: new PathIndex(pages.keys()),
      evidence: new MoveEvidence(release, gapsNamed, this.context),
    }
    this.surveys.set(release, survey)
    return survey
  }

  /** By the route that each file had. */
  private fatesIn(release: Release): Map<string, Fate> {
    const known = this.fates.get(release)
    if (known) return known
    const { conventions, root, filePrefix } = release
    const fates = new Map<string, Fate>()
    for (const [file, fate] of fatesOf(this.history.changesIn(release), root)) {
      const page = conventions.pageAt(filePrefix + file, true)
      if (page && !fates.has(plainRouteOf(page)))
        fates.set(
          plainRouteOf(page),
          'movedTo' in fate ? { ...fate, movedTo: filePrefix + fate.movedTo } : fate,
        )
    }
    this.fates.set(release, fates)
    return fates
  }
}

function gapAt(route: string, fragment: string): Gap {
  return { route, files: new Set(), fragments: new Set(fragment ? [fragment] : []) }
}

/** Where git knows nothing of the route. */
function guessFor(gap: Gap, { pages, paths, evidence }: Survey): Page | undefined {
  const plausible = (route: string | undefined): Page | undefined => {
    const page = route === undefined ? undefined : pages.get(route)
    return page && evidence.couldMean(gap, page) ? page : undefined
  }
  const misspelt = plausible(paths.misspelt(gap.route))
  // A slip in a folder's name leaves the page's own name whole, and that page beats its namesakes.
  if (misspelt && posix.basename(misspelt.route) === posix.basename(gap.route)) return misspelt
  const namesakes = paths.namesakes(gap.route).flatMap((route) => pages.get(route) ?? [])
  return evidence.moved(gap, namesakes) ?? misspelt ?? plausible(paths.misplaced(gap.route))
}
