import { hrefOf, isAbsoluteUrl, splitUrl } from '../../base/text/url.ts'
import { readConfigFile, type Setting } from '../../formats/config/setting.ts'
import { quoted } from '../../formats/data/list-syntax.ts'
import type { RedirectList } from '../../site/contract/move.ts'
import { type ConfigRedirect, prepend } from '../kit/redirects.ts'

/** Astro's `[name]` and `[...rest]` as parameters. */
function asPattern(path: string): string {
  return path
    .replace(/[():*+?{}]/g, '\\$&')
    .replace(/\[(\.\.\.)?(\w+)\]/g, (_whole, rest, name) => `:${name}${rest ? '*' : ''}`)
}

export function readRedirects(map: Setting, base: string): { rules: ConfigRedirect[]; isWhole: boolean } {
  const entries = map
    .entries()
    .map(([source, value]) => ({ source, to: value.isObject ? value.get('destination') : value }))
  const rules = entries.flatMap(({ source, to }): ConfigRedirect[] => {
    const destination = to
      .candidates()
      .map(({ data }) => data)
      .find((data) => typeof data === 'string')
    if (destination === undefined) return []
    const { path } = splitUrl(destination)
    return [
      {
        source: asPattern(source),
        destination: isAbsoluteUrl(destination)
          ? destination
          : asPattern(path) + destination.slice(path.length),
        from: { at: map.keyAt(source), written: source },
        to: {
          at: to.at,
          written: path,
          nameOf: ({ route }) => hrefOf(base, route + (path.endsWith('/') ? '/' : '')),
        },
      },
    ]
  })
  // Astro takes a fixed route before one with parameters, whatever their order.
  rules.sort((a, b) => Number(a.from.written.includes('[')) - Number(b.from.written.includes('[')))
  return { rules, isWhole: !map.isUnknown && !map.isOpen && rules.length === entries.length }
}

export function redirectListIn(file: string, base: string): RedirectList {
  return {
    file,
    add(moves, sources) {
      const { root } = readConfigFile(sources, file)
      const entries = moves.map(
        ([was, now]) => `${quoted(was.route || '/', "'")}: ${quoted(hrefOf(base, `${now.route}/`), "'")}`,
      )
      const map = root.get('redirects')
      return map.isAbsent
        ? prepend(root, [`redirects: {\n  ${entries.join(',\n  ')}\n}`], file, sources)
        : prepend(map, entries, file, sources)
    },
  }
}
