// Runs in 404.html, and applies the redirects that the host did not.
import { leaveFor } from './leave-for.ts'

/** Text, or the number of a capture and what goes before it. */
type Part = string | [capture: number, prefix: string]

/** The build declares this, ahead of the script. */
declare const redirectData: Array<[pattern: string, ...destination: Part[]]>

/** A captured `/evil.example` must not turn a path into `//evil.example`, which is another host. */
function onThisHost(url: string): string {
  return url.replace(/^[^?#]*/, (path) => `/${path}`.replace(/[/\\]+/g, '/'))
}

function destinationOf(path: string): string | undefined {
  for (const [pattern, ...parts] of redirectData) {
    const captures = new RegExp(pattern, 'i').exec(path)
    if (!captures) continue
    const fill = ([capture, prefix]: [number, string]): string =>
      captures[capture] === undefined ? '' : prefix + captures[capture]
    const url = parts.map((part) => (typeof part === 'string' ? part : fill(part))).join('')
    return /^https?:/i.test(url) ? url : onThisHost(url)
  }
  return undefined
}

/** Finds the page behind `/a/` or `/a/index.html`, where the export has only `a.html`. */
async function tryShorterAddress(path: string): Promise<void> {
  const page = onThisHost(path.replace(/\/index\.html$/, ''))
  if (page === location.pathname) return
  const reply = await fetch(`${page}.html`, { method: 'HEAD' }).catch(() => undefined)
  if (reply?.ok) leaveFor(page)
}

const path = location.pathname.replace(/(.)\/$/, '$1')
const destination = destinationOf(path)
if (destination === undefined) void tryShorterAddress(path)
else leaveFor(destination)
