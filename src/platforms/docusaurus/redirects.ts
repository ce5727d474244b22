import { decodeUrlPart, hrefOf, withoutPageEnding } from '../../base/text/url.ts'
import type { Setting } from '../../formats/config/setting.ts'
import type { RedirectRule } from '../../formats/redirects/rule.ts'
import { escapePattern } from '../../formats/redirects/source-pattern.ts'
import type { Page } from '../../site/model/model.ts'
import { hostRule, routeOf } from '../../site/model/routes.ts'
import { routeName } from './config.ts'
import { pluginsIn } from './plugins.ts'
import type { Version } from './release.ts'
import type { OtherRoutes } from './routes.ts'

/** A redirect from one route. */
export type RouteRule = RedirectRule & { route: string }

/** The rules that are written out in the options of the client redirects plugin. */
export function clientRedirects(root: Setting): RouteRule[] {
  return pluginsIn(root)
    .filter(({ name }) => name.endsWith('client-redirects'))
    .flatMap(({ options }) => {
      // Asking for it leaves a note where it is a function.
      options.get('createRedirects').text()
      return options.get('redirects').items()
    })
    .flatMap((entry) => {
      const [from, to] = [entry.get('from'), entry.get('to')]
      const destination = to.text()
      return (from.isList ? from.items() : [from]).flatMap((each): RouteRule[] => {
        const source = each.text()
        if (!source || !destination || !/^(?:\/|https?:)/.test(destination)) return []
        const route = `/${routeName(decodeUrlPart(source))}`
        const rule = {
          source: escapePattern(hrefOf('', route)),
          destination: literal(destination),
          status: 301,
        }
        return [
          {
            ...rule,
            route,
            conditional: false,
            written: { source, destination },
            sourceAt: each.at,
            destinationAt: to.at,
          },
        ]
      })
    })
}

/** Gives the default version its redirects. Docusaurus passes over a rule whose source is a page. */
export function addRedirects([main, ...others]: Version[], rules: RouteRule[], routes: OtherRoutes): void {
  if (!main) return
  const { release } = main
  const taken = new Set(
    [
      '/',
      ...[main, ...others]
        .flatMap((each) => [...each.release.pages, ...each.release.sections])
        .map(({ route }) => route),
      ...[...release.assets.keys()].map(withoutPageEnding),
    ].map((route) => route.toLowerCase()),
  )
  const isFree = ({ route }: RouteRule): boolean =>
    !taken.has(route.toLowerCase()) && Boolean(taken.add(route.toLowerCase()))
  const written = rules.filter(isFree)
  for (const rule of written) routes.moved.set(rule.route, rule.written.destination)
  const unreleased = [main, ...others].flatMap(({ listings }) =>
    listings.flatMap(({ instance, docs }) =>
      instance.name !== 'current' && instance.version !== ''
        ? []
        : docs
            .filter(({ isDraft }) => !isDraft)
            .map(({ page }) =>
              ruleToVersion(page, routeOf(instance.plainSection, release.version, page.slug) || '/'),
            ),
    ),
  )
  release.redirects = [...written, ...unreleased.filter(isFree)]
}

/** A page's URL without its version leads to it, unless the default version has a page there. */
function ruleToVersion(page: Page, route: string): RouteRule {
  return {
    ...hostRule(escapePattern(hrefOf('', route)), literal(hrefOf('', page.route)), 307, page.file),
    route,
  }
}

/** In a rule's destination, a colon would start a parameter. */
function literal(url: string): string {
  return url.replace(/(?<!^https?):(?=[a-z_])/gi, '%3A')
}
