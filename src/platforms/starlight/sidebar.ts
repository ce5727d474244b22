import { posix } from 'node:path'
import { decodeUrlPart, splitUrl, under } from '../../base/text/url.ts'
import type { Setting } from '../../formats/config/setting.ts'
import type { NavNode, Page } from '../../site/model/model.ts'
import { plainText } from '../kit/elements.ts'
import { group, type Navigation } from '../kit/navigation.ts'
import { asRoute } from '../kit/route-patterns.ts'

/** `folder` holds the pages, and `home` is the route of the default language. */
export function readSidebar(list: Setting, nav: Navigation, folder: string, home: string): NavNode[] {
  function entry(name: Setting, title: string | undefined, isLink: boolean): NavNode[] {
    const text = name.text()
    if (text === undefined) return []
    if (/^[a-z]+:/i.test(text)) return nav.link(text, title, name.at)
    const written = splitUrl(text).path
    const nameOf = ({ route }: Page): string | undefined => {
      const slug = under(home, route)?.slice(1)
      return slug === undefined
        ? undefined
        : `${written.startsWith('/') ? '/' : ''}${slug}${slug && written.endsWith('/') ? '/' : ''}`
    }
    const route = asRoute(decodeUrlPart(written))
    return nav.entryAt(home + (isLink ? route : route.replace(/\/index$/, '')), {
      at: name.at,
      written,
      title,
      nameOf,
    })
  }

  function generated(directory: Setting): NavNode[] {
    const name = directory.text()
    if (name === undefined) return []
    const start = posix.join(folder, home, name, '.').replace(/\/$/, '')
    const top = posix.join(folder, home)
    nav.references.push({
      at: directory.at,
      written: name,
      file: start,
      rewrite: (file) => posix.relative(top, file),
    })
    const pages = nav.release.pages.filter(({ file }) => under(start, file) !== undefined)
    let nodes = nav.folder('', pages)
    // The folders above these pages are no groups here.
    while (nodes.length === 1 && nodes[0]?.kind === 'group') nodes = nodes[0].children
    return nodes
  }

  function entries(items: Setting): NavNode[] {
    return items
      .items()
      .flatMap((item) => item.candidates())
      .flatMap((item) => {
        if (!item.isObject) return entry(item, undefined, false)
        const title = plainText(item.get('label'))
        const own = [...entry(item.get('slug'), title, false), ...entry(item.get('link'), title, true)]
        const children = [...entries(item.get('items')), ...generated(item.get('autogenerate', 'directory'))]
        return children.length > 0 ? group(title, children) : own
      })
  }

  return entries(list)
}
