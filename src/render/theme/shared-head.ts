import { escapeUTF8 } from 'entities/escape'
import type { SiteView } from '../../../components/theme/view.ts'
import { accentCss, defaultFavicon } from './accent.ts'
import type { Assets } from './assets.ts'
import { readShellFile } from './shell.ts'

/** Inside a string or a pattern, `\x3C` is still `<`, but cannot end the element or start a comment. */
export const inlineScript = (code: string): string =>
  code && `<script>${code.trim().replace(/<(?=\/script|!--)/gi, '\\x3C')}</script>`

export const moduleScript = (href: string): string =>
  `<script type="module" src="${escapeUTF8(href)}"></script>`

const link = (rel: string, href: string): string => `<link rel="${rel}" href="${escapeUTF8(href)}"/>`

/** Adds the styles, script and icon that every page loads, and gives the tags that load them. */
export function sharedHead(site: SiteView, assets: Assets): string {
  const { accent } = site.theme
  return [
    inlineScript(readShellFile('before-paint.js')),
    link('stylesheet', assets.add('site.css', readShellFile('site.css') + accentCss(accent))),
    // A file of its own, because an `@import` counts only at the top of one.
    site.extraCss.trim() && link('stylesheet', assets.add('custom.css', site.extraCss)),
    link('icon', site.faviconHref ?? assets.add('icon.svg', defaultFavicon(accent))),
    moduleScript(assets.add('site.js', readShellFile('site.js'))),
  ].join('')
}
