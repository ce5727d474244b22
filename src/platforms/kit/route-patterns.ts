import { escapeRegExp } from '../../base/text/strings.ts'

/** The routes that a file such as `blog/[slug]` or `docs/[[...rest]]` serves, given its path without an ending. */
export function patternOfFile(path: string): RegExp {
  const [route = '', rest, tail = ''] = `/${path}`
    .replace(/\/index$|\/$/, '')
    .split(/(\/\[{1,2}\.\.\.[^\]]*\]{1,2})(.*)/)
  const text = (part: string): string =>
    part
      .split(/\[[^\]/]*\]/)
      .map(escapeRegExp)
      .join('[^/]+')
  return new RegExp(
    `^${text(route)}${rest ? '(?:/.*)?' : ''}${text(tail.replace(/\[\.\.\.[^\]]*\]/g, '[]'))}$`,
  )
}

/**
 * The routes that a host's rule, such as `/old/:name` or `/old/*`, may match. It errs toward too many.
 * A rule with no text of its own is left out, as it says nothing of which pages there are.
 */
export function patternOfRule(source: string): RegExp[] {
  const path = source.replace(/^\/?/, '/').replace(/\/+$/, '')
  const wide = /\/?(?:\(|\{|\*|:\w+[*+?(])/.exec(path)
  const parts = path.slice(0, wide?.index).split(/:[A-Za-z]\w*/)
  const tail = (wide && /(?<=[*+)])\.\w+$/.exec(path)?.[0]) ?? ''
  if (path !== '' && !/[^/]/.test(parts.join('') + tail)) return []
  const rest = !wide ? '' : tail || !wide[0].startsWith('/') ? '.*' : '(?:/.*)?'
  return [new RegExp(`^${parts.map(escapeRegExp).join('[^/]+')}${rest}${escapeRegExp(tail)}$`)]
}

/** A route, and all below it. */
export function patternUnder(route: string): RegExp {
  return new RegExp(`^${escapeRegExp(asRoute(route))}(?:/|$)`)
}

/** A path from a config, such as `docs/` or `/`, in the form of a route. */
export function asRoute(path = ''): string {
  return path.replace(/^\/*/, '/').replace(/\/+$/, '')
}

/** Folders in parentheses only group files, and are no part of a URL. */
export function withoutGroups(path: string): string {
  return path.replace(/(?<=^|\/)\([^/]*\)(?:\/|$)/g, '')
}
