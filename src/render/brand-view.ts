import type { Root } from 'mdast'
import type { Choice, SiteView } from '../../components/theme/view.ts'
import { UserError } from '../base/errors.ts'
import { hashOf } from '../base/hash.ts'
import { hrefOf, isScriptUrl } from '../base/text/url.ts'
import type { Resolver } from '../page/links/resolution.ts'
import { parseThemeText } from '../page/links/theme-links.ts'
import { mainSiteOf } from '../site/model/languages.ts'
import { assetRouteOf } from '../site/model/lookup.ts'
import type { Site } from '../site/model/model.ts'
import { iconSvg } from './article/icons.ts'
import { measureImage } from './article/image-sizes.ts'

const logoHeight = 28

/** One at the top is preferred to one in a folder, and SVG to the other formats. */
function findFavicon({ latest, basePath }: Site): string | undefined {
  const found = ['svg', 'ico', 'png'].flatMap((format) =>
    [...latest.assets.keys()].filter((path) => path.endsWith(`/favicon.${format}`)),
  )
  const best = found.find((path) => path.lastIndexOf('/') === 0) ?? found[0]
  return best && hrefOf(basePath, assetRouteOf(latest, best))
}

async function toSafeHtml(tree: Root, resolver: Resolver): Promise<string> {
  const { markdownHtml } = await import('./article/article.ts')
  return markdownHtml(tree, (target) => ({ href: resolver.resolve(target).href }))
}

/** What the config says about the theme, with every address in its final form. */
export async function viewBrand(site: Site, resolver: Resolver): Promise<SiteView['theme']> {
  const { theme = {}, head = [] } = site.config
  const { accent, footer, announcement } = theme
  const file = (key: string, written: string): { href: string; width: number | undefined } => {
    const { href, destination } = resolver.resolve(written)
    if (!['asset', 'external', 'other-scheme'].includes(destination.kind))
      throw new UserError(`the config's theme.${key} is ${written}, and public/ has no such file`)
    const size =
      destination.kind === 'asset' ? measureImage(site.sources.pathOf(destination.file)) : undefined
    return { href, width: size && Math.round((size.width * logoHeight) / size.height) }
  }
  const viewLinks = (links: typeof theme.links = []): Choice[] =>
    links
      .filter(({ href }) => !isScriptUrl(href))
      .map(({ title, href, icon }) => ({
        title,
        href: resolver.resolve(href).href,
        iconSvg: icon && iconSvg(icon),
      }))
  const html = async (markdown: string): Promise<string> =>
    toSafeHtml(await parseThemeText(markdown, site.config), resolver)
  // A path that is not one of the site's files is the host's, and gets no base path.
  const ownHref = (name: string, value: string | boolean): string | boolean => {
    const found = /^(?:href|src)$/.test(name) && typeof value === 'string' && resolver.resolve(value)
    return found && ['asset', 'page'].includes(found.destination.kind) ? found.href : value
  }
  const news = announcement && (await html(announcement))
  const logo = typeof theme.logo === 'string' ? { light: theme.logo } : theme.logo
  return {
    accent,
    logo: logo && {
      light: file('logo', logo.light),
      dark: logo.dark === undefined ? undefined : file('logo', logo.dark),
      height: logoHeight,
      replacesTitle: logo.replacesTitle,
    },
    faviconHref: theme.favicon ? file('favicon', theme.favicon).href : findFavicon(mainSiteOf(site)),
    imageHref: theme.image && file('image', theme.image).href,
    links: viewLinks(theme.links),
    footer: footer && { html: footer.text && (await html(footer.text)), links: viewLinks(footer.links) },
    announcement: news ? { html: news, id: hashOf(news).slice(0, 8) } : undefined,
    head: head.map(({ tag, attrs = {}, content }) => ({
      tag,
      attrs: Object.fromEntries(Object.entries(attrs).map(([name, value]) => [name, ownHref(name, value)])),
      content,
    })),
  }
}
