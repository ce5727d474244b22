import { parentsOf } from '../../base/files/paths.ts'
import { windowsRefusal } from '../../base/files/portable.ts'
import { decodeUrlPart, encodeUrlText, isUnder } from '../../base/text/url.ts'
import { followRedirects, type Matcher } from '../../formats/redirects/matcher.ts'
import type { RedirectRule } from '../../formats/redirects/rule.ts'
import { exactPath } from '../../formats/redirects/source-pattern.ts'
import { stubPage } from './browser-redirects.ts'

export interface StubInput {
  rules: RedirectRule[]
  matcher: Matcher
  basePath: string
  taken(outPath: string): boolean
}

const maxNameBytes = 200

/** A served path as a path from `out/`, or nothing when it lies outside. */
export function outPathOf(path: string, basePath: string): string | undefined {
  const decoded = decodeUrlPart(path)
  return isUnder(decoded, basePath) ? decoded.slice(basePath.length + 1) : undefined
}

/** The files that may answer for a path: hosts differ on which they look for. */
export function pageFilesOf(outPath: string): string[] {
  if (outPath === '') return ['index.html']
  return outPath.endsWith('.html') ? [outPath] : [`${outPath}.html`, `${outPath}/index.html`]
}

/** A page at the old address of each exact rule, leading straight to the end of its chain. */
export function stubs({ rules, matcher, basePath, taken }: StubInput): {
  files: Map<string, string>
  stubbed: Set<RedirectRule>
} {
  const files = new Map<string, string>()
  const stubbed = new Set<RedirectRule>()
  for (const rule of rules) {
    const path = exactPath(rule.source)
    const outPath = path && outPathOf(path, basePath)
    if (!path || outPath === undefined || !isPortable(outPath)) continue
    const names = pageFilesOf(outPath)
    if (names.some((name) => taken(name) || parentsOf(name).some(taken))) continue
    const page = stubPage(followRedirects(matcher, path).url)
    // A rule about `/a.html` itself has the better claim to that file than one about `/a`.
    for (const name of names) if (name === outPath || !files.has(name)) files.set(name, page)
    stubbed.add(rule)
  }
  for (const folder of new Set([...files.keys()].flatMap(parentsOf))) {
    // Some hosts answer `/a` from the folder `a/` once there is one, though `a.html` is beside it.
    if (!taken(`${folder}.html`) || taken(`${folder}/index.html`) || files.has(`${folder}/index.html`))
      continue
    files.set(`${folder}/index.html`, stubPage(encodeUrlText(`${basePath}/${folder}.html`)))
  }
  return { files, stubbed }
}

/** Whether every file system can hold it inside `out/`, with no folder where a page's file may be. */
function isPortable(outPath: string): boolean {
  const isName = (name: string): boolean =>
    !/^\.*$|[\p{Cc}\\<>:"|?*]/u.test(name) && Buffer.byteLength(name) <= maxNameBytes
  if (process.platform === 'win32' && windowsRefusal(outPath)) return false
  return outPath === '' || (outPath.split('/').every(isName) && !outPath.includes('.html/'))
}
