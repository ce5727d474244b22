import { decodeUrlPart, splitUrl } from '../../base/text/url.ts'
import type { Setting } from '../../formats/config/setting.ts'
import type { NavNode, Page } from '../../site/model/model.ts'
import { titleFromName } from '../../site/model/routes.ts'
import { plainText } from '../kit/elements.ts'
import { group, type Navigation } from '../kit/navigation.ts'

/** Every sidebar of every language, one after another. The top bar is checked, and not shown. */
export function readSidebars(configs: Setting[], nav: Navigation): NavNode[] {
  function entries(list: Setting, base: string): NavNode[] {
    return list
      .items()
      .flatMap((item) => item.candidates())
      .flatMap((item) => {
        if (item.get('base').isUnknown) return []
        const title = plainText(item.get('text'))
        const ownBase = item.get('base').text() || base
        const children = entries(item.get('items'), ownBase)
        const own = entry(item.get('link'), ownBase, title)
        return children.length > 0 ? group(title, [...own, ...children]) : own
      })
  }

  function entry(link: Setting, base: string, title: string | undefined): NavNode[] {
    const href = link.text()
    if (!href) return []
    if (/^(?:[a-z]+:|\/\/)/i.test(href)) return nav.link(href, title, link.at)
    const { path: written, fragment } = splitUrl(href)
    const path = decodeUrlPart(`/${base}${written}`)
      .replace(/^\/+(?:\.\/)?/, '/')
      .replace(/\/{2,}/g, '/')
    if (fragment && base === '' && written.startsWith('/')) return nav.link(href, title, link.at)
    if (written === '' && base === '') return []
    const nameOf = ({ route, isIndex }: Page): string | undefined => {
      const ending = /\.(?:md|html)$/.exec(written)?.[0] ?? ''
      const full = route + (isIndex ? (ending ? '/index' : '/') : '') + ending
      const start = base === '' ? (written.startsWith('/') ? '' : '/') : base.replace(/^\/?/, '/')
      return full.startsWith(start) ? full.slice(start.length) : undefined
    }
    return nav.entryAt(path, { at: link.at, written, title, nameOf })
  }

  const sidebarOf = (sidebar: Setting): NavNode[] =>
    sidebar.isList
      ? entries(sidebar, '')
      : sidebar.get('base').isUnknown
        ? []
        : entries(sidebar.get('items'), sidebar.get('base').text() ?? '')

  return configs.flatMap((config) => {
    const sidebar = config.get('themeConfig', 'sidebar')
    const bar = group('', entries(config.get('themeConfig', 'nav'), '')).map((node) => ({
      ...node,
      hidden: true,
    }))
    const sidebars = sidebar
      .entries()
      .flatMap(([path, each]) =>
        group(titleFromName(path.replaceAll('/', ' ').trim()) || undefined, sidebarOf(each)),
      )
    return [...entries(sidebar, ''), ...sidebars, ...bar]
  })
}
