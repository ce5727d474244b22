import { devPaths } from '../../dev/protocol.ts'
import { showFindings } from './panel.ts'
import { reloadInPlace, restorePlace } from './place.ts'

const [navigation] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[]
let shown = navigation?.serverTiming?.find(({ name }) => name === 'revision')?.description
let events: EventSource | undefined

/** A browser allows few connections to one host, so only a visible tab holds one. */
function listenWhileVisible(): void {
  events?.close()
  if (document.hidden) return
  events = new EventSource(devPaths.events)
  events.addEventListener('message', ({ data: revision }) => {
    shown ??= revision
    if (revision !== shown) reloadInPlace()
  })
}

listenWhileVisible()
document.addEventListener('visibilitychange', listenWhileVisible)
addEventListener('pagehide', () => events?.close())
// By then the theme's script has run, and its tabs answer to clicks.
document.addEventListener('DOMContentLoaded', () => {
  restorePlace()
  // A request cut short by the next reload is no fault.
  if (location.pathname !== devPaths.findings) showFindings().catch(() => undefined)
})
