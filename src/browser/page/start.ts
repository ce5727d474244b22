import { stopListening } from '../kit/dom.ts'
import { startContents } from './contents.ts'
import { startCopying } from './copy.ts'
import { startAnnouncement, startThemePicker } from './header.ts'
import { startVideos, startZoom } from './media.ts'
import { startMenus } from './menus.ts'
import { startRevealing } from './reveal.ts'
import { startSearchOpener } from './search-opener.ts'
import { startDrawer, startSidebar } from './sidebar.ts'
import { startTabs } from './tabs.ts'

/** A page works without any of this. A Next.js app calls it after hydration, and calls its result on leaving. */
export function start(): () => void {
  document.documentElement.classList.add('js')
  startThemePicker()
  startAnnouncement()
  startSidebar()
  startDrawer()
  startTabs()
  startRevealing()
  startContents()
  startCopying()
  startVideos()
  startZoom()
  startMenus()
  startSearchOpener()
  return stopListening
}
