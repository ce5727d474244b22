import { startContents } from './contents.ts'
import { startCopying } from './copy.ts'
import { startRevealing } from './reveal.ts'
import { startSearchOpener } from './search-opener.ts'
import { startDrawer, startSidebar } from './sidebar.ts'
import { startTabs } from './tabs.ts'
import { startThemePicker } from './theme-picker.ts'
import { startVideos } from './video.ts'

/** All of it is optional: without it, a page can still be read and left. */
export function startPage(): void {
  startThemePicker()
  startSidebar()
  startDrawer()
  startTabs()
  startRevealing()
  startContents()
  startCopying()
  startVideos()
  startSearchOpener()
}
