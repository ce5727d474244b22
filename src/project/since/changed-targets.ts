import { join, posix } from 'node:path'
import { difference, groupBy } from '../../base/collections.ts'
import { relativeFile } from '../../base/files/paths.ts'
import { linesHolding } from '../../base/git/grep.ts'
import { decodeUrlPart } from '../../base/text/url.ts'
import { wholeSegments } from '../../formats/redirects/pattern-index.ts'
import type { RedirectRule } from '../../formats/redirects/rule.ts'
import { sourceTokens } from '../../formats/redirects/source-pattern.ts'
import { knowsAnchors } from '../../page/links/anchors.ts'
import type { Resolution } from '../../page/links/resolution.ts'
import { mayLink, plainestWordOf, someTextOf } from '../../page/tree/scan.ts'
import { releaseOf } from '../../site/model/lookup.ts'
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

  /** The site's own files with a link that may now fare differently. */
  linkingFiles(): string[] {
    const { site } = this.states[1]
    const words = [...new Set([...this.names].map(plainestWordOf))]
    // Only from below can a link reach a page without its name, as `..` does.
    const above = [...this.pages].flatMap(([route, ids]) => (ids === true ? `${route}/` : []))
    const found = new Set<string>()
    for (const page of words.length > 0 ? site.pages : []) {
      const isBelow = above.some((start) => page.route.startsWith(start))
      const isUnknown = someTextOf(page, site, (text, file) => {
        const hasOne =
          (isBelow && /\.[./)#"'\s]/.test(text)) ||
          mayLink(text, words, (target) => this.faresAnew(target, page))
        if (hasOne) found.add(file).add(page.file)
        return false
      })
      if (isUnknown) found.add(page.file)
    }
    return [...found]
  }

  /** The same in the host's other releases, which are too many to read. Git starts on them at once. */
  async linkingFilesElsewhere(): Promise<string[]> {
    const { site } = this.states[1]
    const { root = site.root } = site.monorepo ?? {}
    const own = site.releases.map((release) => `:(exclude,literal)${relativeFile(root, release.root) || '.'}`)
    // To git, an underscore is a part of a word.
    const wholeWords = [...this.names].map(
      (name) => name.match(/\w+/g)?.sort((a, b) => b.length - a.length)[0] ?? name,
    )
    const holding = await linesHolding(root, [...new Set(wholeWords)].filter(Boolean), [
      '*.mdx',
      '*-nav-data.json',
      ...own,
    ])
    const words = [...new Set([...this.names].map(plainestWordOf))]
    return [...holding].flatMap(([path, lines]) => {
      const file = root === site.root ? path : relativeFile(site.root, join(root, path))
      const id = site.monorepo?.releaseHolding(file)
      if (id === undefined) return []
      const { conventions, version } = releaseOf(site, id)
      const page = conventions.pageAt(file)
      // A path from the host's root means the same on any page of a release.
      const reader = page ?? { file, section: '', slug: '', route: '', version, release: id, isIndex: false }
      const text = file.endsWith('.json')
        ? (lines.match(/"href".*/g)?.join('\n') ?? '')
        : lines.replace(/@include .*/g, '')
      // In a partial, only the pages that include it can say where a relative link leads.
      const isOpen = (target: string): boolean =>
        !page && /^[^/:]+(?:\/|$)/.test(target) && this.isNamedIn(target) && opensLink(text, target)
      return mayLink(text, words, (target) => isOpen(target) || this.faresAnew(target, reader)) ? file : []
    })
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
    for (const [place, key] of (was.length > is.length ? was : is).entries())
      if (was[place] !== is[place]) changed.add(key)

    const rules = [...before, ...now]
    const add = ({ source }: RedirectRule): unknown =>
      this.names.add(decodeUrlPart(wholeSegments(sourceTokens(source)).at(-1) ?? ''))
    rules.filter((rule) => changed.has(keyOf(rule))).forEach(add)
    const lastNames = groupBy(rules, ({ destination }) => decodeUrlPart(destination).toLowerCase())
    for (const name of this.names)
      for (const [destination, leading] of lastNames)
        if (endsIn(destination, name.toLowerCase())) leading.forEach(add)
  }

  private isNamedIn(target: string): boolean {
    const parts = decodeUrlPart(target)
      .toLowerCase()
      .split(/[/#?]|:~:/)
    return [...this.names].some((name) => name === '' || parts.includes(name.toLowerCase()))
  }

  /** Whether a redirect may now lead elsewhere, or to nothing. */
  readonly mayAffect = ({ source, destination }: RedirectRule): boolean => {
    const text = decodeUrlPart(`${source} ${destination}`).toLowerCase().replaceAll('\\', '')
    if ([...this.names].some((name) => text.includes(name.toLowerCase()))) return true
    // One with parameters needs any page that fits it, and the last may have gone.
    const pieces = destination
      .toLowerCase()
      .replace(/#.*/, '')
      .split(/\/?:\w+(?:\(.*?\))?[*+?]?/)
    const { mount = '' } = this.states[1].site.monorepo ?? {}
    const fits = (route: string): boolean =>
      pieces.every((piece) => (mount + route).toLowerCase().includes(piece))
    return pieces.length > 1 && [...this.pages].some(([route, ids]) => ids === true && fits(route))
  }

  private faresAnew(target: string, from: Page): boolean {
    if (!this.isNamedIn(target)) return false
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

const opensLink = (text: string, target: string): boolean =>
  ['](', ']: ', 'href="', '"href": "'].some((opener) => text.includes(opener + target))
