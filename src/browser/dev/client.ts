import { clearFindings, fetchFindings, showFindings, showStopped } from './panel.ts'
import { patchArticle, readServedPage, type ServedPage } from './patch.ts'
import { reloadInPlace, restorePlace } from './place.ts'
import { devPaths, findingParameter } from './protocol.ts'

const [navigation] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[]
let shownRevision = navigation?.serverTiming?.find(({ name }) => name === 'revision')?.description
let events: EventSource | undefined

async function fetchPage(): Promise<{ page: ServedPage; revision: string | undefined } | undefined> {
  const response = await fetch(location.href, { redirect: 'manual' }).catch(() => undefined)
  if (!response?.ok) return undefined
  const revision = /desc="(.*?)"/.exec(response.headers.get('server-timing') ?? '')?.[1]
  return { page: readServedPage(await response.text()), revision }
}

/** What is on screen, as it was served. Updates queue on it, so that each patches the result of the last. */
let shown = document.querySelector('main article')
  ? fetchPage().then((served) => (served?.revision === shownRevision ? served?.page : undefined))
  : Promise.resolve(undefined)

async function update(before: ServedPage | undefined, revision: string): Promise<ServedPage | undefined> {
  shownRevision ??= revision
  if (revision === shownRevision) return before
  const after = before && (await fetchPage())
  clearFindings()
  if (!before || !after || !patchArticle(before, after.page)) {
    reloadInPlace()
    return new Promise(() => undefined)
  }
  shownRevision = after.revision
  void refreshFindings()
  return after.page
}

/** Returns where the page has moved to, if it has. */
async function refreshFindings(wanted?: string | null): Promise<string | undefined> {
  // A request cut short by the next reload is no finding.
  const answer =
    location.pathname === devPaths.findings ? undefined : await fetchFindings().catch(() => undefined)
  if (answer) showFindings(answer, wanted)
  return answer?.movedTo
}

/** A browser allows few connections to one host, so only a visible tab holds one. */
function listenWhileVisible(): void {
  events?.close()
  if (document.hidden) return
  events = new EventSource(devPaths.events)
  events.addEventListener('open', () => showStopped(false))
  events.addEventListener('error', () => showStopped(true))
  events.addEventListener('message', ({ data: revision }) => {
    shown = shown.then((before) => update(before, revision)).catch(() => void reloadInPlace())
  })
}

listenWhileVisible()
document.addEventListener('visibilitychange', listenWhileVisible)
addEventListener('pagehide', () => events?.close())
// By then the theme's script has run, and its tabs answer to clicks.
document.addEventListener('DOMContentLoaded', async () => {
  const follow = restorePlace()
  const movedTo = await refreshFindings(
    follow ? undefined : new URLSearchParams(location.search).get(findingParameter),
  )
  if (movedTo) follow?.(movedTo)
})
