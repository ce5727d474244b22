import { matchMoves } from '../../base/text/likeness.ts'
import { urlOfPage } from '../../page/links/site-url.ts'
import type { SiteState } from '../../project/state.ts'
import { pageShownAt } from './page-findings.ts'

const mostRemembered = 20

/** Remembers the pages that were looked at last, so that a browser can follow one whose file is renamed. */
export class RenamedPages {
  /** By URL path: the page's text, and the routes that the site had then. */
  private readonly seen = new Map<string, { text: string; routes: Set<string> }>()

  /** Notes the page at a path. If there is none now, gives the URL of the new page that has its text. */
  visit(state: SiteState, path: string): string | undefined {
    const { language, page } = pageShownAt(state, path)
    const { site } = language
    const textOf = (file: string): string => site.sources.text(file) ?? ''
    const was = this.seen.get(path)
    if (page) {
      this.seen.delete(path)
      this.seen.set(path, { text: textOf(page.file), routes: new Set(site.pages.map(({ route }) => route)) })
      for (const oldest of [...this.seen.keys()].slice(0, -mostRemembered)) this.seen.delete(oldest)
    }
    if (page || !was) return undefined
    const added = site.pages.filter(({ route }) => !was.routes.has(route))
    const texts = new Map(added.map((each) => [urlOfPage(site, each), textOf(each.file)]))
    return matchMoves(new Map([[path, was.text]]), texts).get(path)
  }
}
