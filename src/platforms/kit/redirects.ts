import { posix } from 'node:path'
import type { Sources } from '../../base/files/sources.ts'
import { LineIndex, type Location } from '../../base/text/location.ts'
import { hrefOf, isAbsoluteUrl, splitUrl } from '../../base/text/url.ts'
import { readConfigFile, type Setting } from '../../formats/config/setting.ts'
import type { Splice } from '../../formats/data/list-syntax.ts'
import type { RedirectRule } from '../../formats/redirects/rule.ts'
import { validateRule } from '../../formats/redirects/validate.ts'
import type { Tree } from '../../site/contract/tree.ts'
import type { PageName } from './navigation.ts'
import { asRoute, patternOfRule } from './route-patterns.ts'

/** A redirect in a platform's config, with its paths as Next.js would write them. */
export interface ConfigRedirect {
  source: string
  destination: string
  isTemporary?: boolean
  from: Pick<PageName, 'at' | 'written'>
  to: PageName
}

/** The `{source, destination}` entries of a list. Those that depend on the request, or on code, only give their routes. */
export function redirectsInList(list: Setting): {
  rules: ConfigRedirect[]
  open: RegExp[]
  isWhole: boolean
} {
  const read = { rules: [] as ConfigRedirect[], open: [] as RegExp[], isWhole: list.isAbsent || list.isList }
  for (const entry of list.items().flatMap((item) => item.candidates())) {
    const [from, to] = [entry.get('source'), entry.get('destination')]
    const [source, destination] = [from.text(), to.text()]
    const isPlain = ['has', 'missing', 'basePath'].every((key) => entry.get(key).isAbsent)
    if (source === undefined) read.isWhole &&= !from.isUnknown
    else if (destination === undefined || !isPlain) read.open.push(...patternOfRule(source))
    else {
      const { path } = splitUrl(destination)
      read.rules.push({
        source,
        destination,
        isTemporary: entry.get('permanent').data === false,
        from: { at: from.at, written: source },
        to: { at: to.at, written: path, nameOf: ({ route }) => hrefOf('', route) },
      })
    }
  }
  return read
}

/** The rules that we can follow. One that only changes case or a final slash is left out, as our rules ignore both. */
export async function rulesOf(redirects: ConfigRedirect[]): Promise<RedirectRule[]> {
  const rules: RedirectRule[] = []
  for (const { from, to, isTemporary, ...paths } of redirects) {
    const source = asRoute(paths.source) || '/'
    const destination = isAbsoluteUrl(paths.destination)
      ? paths.destination
      : paths.destination.replace(/^\/?/, '/')
    if (asRoute(source).toLowerCase() === asRoute(destination).toLowerCase()) continue
    const locate = (key?: string): Location => (key === 'destination' ? to.at : from.at)
    const rule = await validateRule({ source, destination, permanent: !isTemporary }, locate)
    if ('source' in rule) rules.push(rule)
  }
  return rules
}

/** The routes that the site's host redirects or serves from elsewhere, by the host's own files. */
export function hostRoutes(tree: Tree, folders: string[]): RegExp[] {
  const sources = folders.flatMap((folder) => {
    const listed = (name: string, lists: string[], key: string): unknown[] => {
      if (!tree.has(posix.join(folder, name))) return []
      const { root } = readConfigFile(tree.sources, tree.fileOf(folder, name))
      const entries = lists.flatMap((list) => root.get(list).items())
      return entries.filter((entry) => entry.get('status').data !== 404).map((entry) => entry.get(key).data)
    }
    const lines = tree.sources.text(tree.fileOf(folder, '_redirects')) ?? ''
    return [
      ...listed('vercel.json', ['redirects', 'rewrites'], 'source'),
      ...listed('netlify.toml', ['redirects'], 'from'),
      ...(lines.match(/^\/\S*(?!\S|.*\s404\b)/gm) ?? []),
    ]
  })
  return sources.flatMap((source) =>
    typeof source === 'string' ? patternOfRule(source.replace(/\.html$/, '')) : [],
  )
}

/**
 * Puts entries first in a list or an object that is written out in `file`, laid out as the one that was first.
 * An entry's own lines are joined where that one stands on its opener's line.
 */
export function prepend(
  into: Setting,
  entries: string[],
  file: string,
  sources: Sources,
): Splice | undefined {
  const text = sources.text(file) ?? ''
  const start = new LineIndex(text).offset(into.at) + 1
  if (into.at.file !== file || text[start - 1] !== (into.isList ? '[' : into.isObject ? '{' : ''))
    return undefined
  const [, gap = '', next] = /^(\s*)(.)/.exec(text.slice(start)) ?? []
  const isEmpty = next === ']' || next === '}'
  const lead = gap.includes('\n') ? gap.slice(gap.lastIndexOf('\n')) + (isEmpty ? '  ' : '') : gap
  const lines = entries.map((entry) => entry.replace(/\n( *)/g, lead.includes('\n') ? `${lead}$1` : ' '))
  const added = lead + lines.join(`,${lead || ' '}`)
  return { start, end: start, text: isEmpty ? added : `${added},${gap ? '' : ' '}` }
}
