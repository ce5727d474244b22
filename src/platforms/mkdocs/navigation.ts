import { posix } from 'node:path'
import { LineIndex } from '../../base/text/location.ts'
import { hrefOf, isAbsoluteUrl, splitUrl } from '../../base/text/url.ts'
import type { Setting } from '../../formats/config/setting.ts'
import { escapePattern } from '../../formats/redirects/source-pattern.ts'
import type { RedirectList } from '../../site/contract/move.ts'
import type { NavNode, Page } from '../../site/model/model.ts'
import { group, type Navigation } from '../kit/navigation.ts'
import type { ConfigRedirect } from '../kit/redirects.ts'
import type { MkDocsConfig } from './config.ts'
import type { Pages } from './pages.ts'

const nameIn =
  ({ top }: Pages) =>
  ({ file }: Page): string =>
    posix.relative(top, file)

const routeOfFile = ({ folder }: Pages, path: string): string => `/${folder.place(path)?.slug ?? path}`

export function readNav(list: Setting, nav: Navigation, pages: Pages): NavNode[] {
  const byFile = new Map(nav.release.pages.map((page) => [page.file, page]))

  function entries(item: Setting, title?: string): NavNode[] {
    if (item.isList)
      return group(
        title,
        item.items().flatMap((each) => entries(each)),
      )
    if (item.isObject) return item.entries().flatMap(([key, each]) => entries(each, key))
    const text = item.text()
    // Plugins fill these in.
    if (!text || item.tag || /^(?:\.\.\.|!|\*)|\*/.test(text)) return []
    if (/^[a-z]+:/i.test(text)) return nav.link(text, title, item.at)
    const written = splitUrl(text).path
    const name = { at: item.at, written, title, nameOf: nameIn(pages) }
    const page = pages
      .filesFor(posix.join(pages.top, written))
      .map((file) => byFile.get(file))
      .find(Boolean)
    if (page) return nav.entry(page, name)
    // Any other entry is a URL, which may lead beside the site, or a folder that a plugin lists.
    if (!written.endsWith('.md'))
      return group(title, written.endsWith('/') ? nav.folder(written.replace(/^\/|\/$/g, '')) : [])
    return nav.served(routeOfFile(pages, written)) === 'open' ? [] : nav.missing(name)
  }

  return entries(list)
}

export function readRedirects(config: MkDocsConfig, pages: Pages): ConfigRedirect[] {
  const map = config.plugin('redirects')?.get('redirect_maps')
  return (map?.entries() ?? []).flatMap(([old, to]): ConfigRedirect[] => {
    const text = to.text()
    if (!map || text === undefined || text.toLowerCase() === old.toLowerCase()) return []
    const { path } = splitUrl(text)
    const pattern = (file: string): string => escapePattern(hrefOf('', routeOfFile(pages, file)))
    return [
      {
        source: pattern(old) + (config.get('use_directory_urls').data === false ? '{.html}?' : ''),
        destination: isAbsoluteUrl(text) ? text : pattern(path) + text.slice(path.length),
        from: { at: map.keyAt(old), written: old },
        to: { at: to.at, written: path, nameOf: nameIn(pages) },
      },
    ]
  })
}

/** A new rule goes on a line of its own, above the first. A move changes no line's number in this file. */
export function redirectListOf(config: MkDocsConfig, pages: Pages): RedirectList | undefined {
  const map = config.plugin('redirects')?.get('redirect_maps')
  const [[first] = []] = map?.entries() ?? []
  if (!map || first === undefined || config.isZensical) return undefined
  const { file, line, column } = map.keyAt(first)
  return {
    file,
    add(moves, sources) {
      const text = sources.text(file) ?? ''
      const start = new LineIndex(text).offset({ line, column: 1 })
      const indent = /^( +)["']?$/.exec(text.slice(start, start + column - 1))?.[1]
      const lines = moves.map(
        (move) => `${indent}${move.map((page) => JSON.stringify(nameIn(pages)(page))).join(': ')}\n`,
      )
      return indent === undefined ? undefined : { start, end: start, text: lines.join('') }
    },
  }
}
