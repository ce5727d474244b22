import { posix } from 'node:path'
import { difference, groupBy } from '../../base/collections.ts'
import { relativeFile } from '../../base/files/paths.ts'
import { filesHolding } from '../../base/git/grep.ts'
import { decodeUrlPart } from '../../base/text/url.ts'
import { wholeSegments } from '../../formats/redirects/pattern-index.ts'
import type { RedirectRule } from '../../formats/redirects/rule.ts'
import { sourceTokens } from '../../formats/redirects/source-pattern.ts'
import { knowsAnchors } from '../../page/links/anchors.ts'
import type { Resolution } from '../../page/links/resolution.ts'
import { mayLink, plainestWordOf } from '../../page/scan.ts'
import { releaseHolding } from '../../site/model/lookup.ts'
import type { Page } from '../../site/model/model.ts'
import type { SiteState } from '../state.ts'
import type { BeforeAndNow } from './reach.ts'

/** The pages, anchors, files and redirects of a monorepo that a change added or took away, and who links to them. */
export class ChangedTargets {
  /** Every link to one of them holds one of these. */
  private readonly names = new Set<string>()
  /** By route: the ids that came or went, or true where any link to the page may fare differently. */
  private readonly pages = new Map<string, Set<string> | true>()

  /** `touched` are the loaded pages that may differ. Without `files`, those that changed, only losses count. */
  constructor(
    private readonly states: BeforeAndNow<SiteState>,
    touched: BeforeAndNow<Page[]>,
    files?: string[],
  ) {
    for (const route of new Set((files ? touched.flat() : touched[0]).map((page) => page.route)))
      this.addPage(route, files !== undefined)
    const isAsset = (file: string): boolean => !/\.mdx$|-nav-data\.json$|redirects\.jsonc$/.test(file)
    const comesOrGoes = (file: string): boolean =>
      new Set(states.map(({ site: { sources } }) => sources.disk.has(sources.pathOf(file)))).size > 1
    for (const file of files?.filter((each) => isAsset(each) && comesOrGoes(each)) ?? [])
      this.names.add(posix.basename(file))
    this.addRedirects()
  }

  /** The files, anywhere on the host, with a link that may now fare differently. They are named from the site's folder. */
  async linkingFiles(): Promise<string[]> {
    const { site } = this.states[1]
    const { root = site.root } = site.monorepo ?? {}
    const words = [...new Set([...this.names].map(plainestWordOf))]
    const holding = await filesHolding(root, words, ['*.mdx', '*-nav-data.json'])
    const linking = holding
      .map((path) => relativeFile(site.root, posix.join(root, path)))
      .filter((file) => this.mayLinkHere(file, words))
    // Only from below can a link reach a page without its name, as `..` does.
    const routes = [...this.pages].flatMap(([route, ids]) => (ids === true ? `${route}/` : []))
    const below = site.pages.filter(({ route }) => routes.some((start) => route.startsWith(start)))
    return [...linking, ...below.map(({ file }) => file)]
  }

  private addPage(route: string, countsGains: boolean): void {
    const [before, now] = this.states.map(({ resolver, store }) => {
      const page = resolver.pageAt(route)
      const facts = page && store.peek(page)?.facts
      return facts && knowsAnchors(facts) ? facts.anchors : undefined
    })
    const ids = before && now && difference(before, now).filter((id) => countsGains || before.includes(id))
    this.pages.set(route, ids ? new Set(ids) : true)
    for (const name of ids ?? [posix.basename(route)]) this.names.add(name)
  }

  /** A link may reach a target through redirects, and then holds a name from the source of the first. */
  private addRedirects(): void {
    const [before = [], now = []] = this.states.map(({ site }) => site.monorepo?.redirects)
    const keyOf = ({ source, destination, status, conditional }: RedirectRule): string =>
      JSON.stringify([source, destination, status, conditional])
    // Where rules have changed places, another may now be the first to match.
    const common = (rules: RedirectRule[], gone: Set<string>): string[] =>
      rules.map(keyOf).filter((key) => !gone.has(key))
    const changed = new Set(difference(before.map(keyOf), now.map(keyOf)))
    const [was, is] = [common(before, changed), common(now, changed)]
    for (const [place, key] of was.entries()) if (key !== is[place]) changed.add(key)

    const rules = [...before, ...now]
    const add = ({ source }: RedirectRule): unknown =>
      this.names.add(decodeUrlPart(wholeSegments(sourceTokens(source)).at(-1) ?? ''))
    rules.filter((rule) => changed.has(keyOf(rule))).forEach(add)
    const lastNames = groupBy(rules, ({ destination }) => decodeUrlPart(destination).toLowerCase())
    for (const name of this.names)
      for (const [destination, leading] of lastNames)
        if (endsIn(destination, name.toLowerCase())) leading.forEach(add)
  }

  private mayLinkHere(file: string, words: string[]): boolean {
    const { site } = this.states[1]
    const { conventions, id, version } = releaseHolding(site, file)
    const page = conventions.pageAt(file)
    const isShared = site.monorepo?.releaseHolding(file) === undefined
    // A path from the host's root means the same on any page of a release.
    const reader = page ?? { file, section: '', slug: '', route: '', version, release: id, isIndex: false }
    return mayLink(site.sources.glance(file) ?? '', words, (target) => {
      if (/^https?:/.test(target) && !site.config.siteUrl) return false
      return (!page && (isShared || !target.startsWith('/'))) || this.faresDifferently(target, reader)
    })
  }

  private faresDifferently(target: string, from: Page): boolean {
    const [before, now] = this.states.map(({ resolver }) =>
      resolver.resolve(target, from),
    ) as BeforeAndNow<Resolution>
    const wayOf = ({ destination, path, fragment, hops }: Resolution): string =>
      [destination.kind, path, fragment, ...hops.map(({ source, status }) => source + status)].join()
    const ids = now.destination.kind === 'page' ? this.pages.get(now.destination.page.route) : undefined
    return (
      wayOf(before) !== wayOf(now) ||
      ids === true ||
      ids?.has(decodeUrlPart(now.fragment.replace(/:~:.*/, ''))) === true
    )
  }
}

/** Whether a name is a destination's fragment, or a segment after which only parameters come. */
function endsIn(destination: string, name: string): boolean {
  if (!destination.includes(name)) return false
  const [path = '', fragment] = destination.split('#')
  const segments = path.replace(/\?.*|\/index\/?$/, '').split('/')
  return fragment === name || segments.findLast((segment) => /^[^:]/.test(segment)) === name
}
