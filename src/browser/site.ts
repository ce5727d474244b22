// What every page runs. All of it is optional: without it, a page can still be read and left.
import { startContents } from './contents.ts'
import { startCopying } from './copy.ts'

import { startRevealing } from './reveal.ts'
import { startSearchOpener } from './search-opener.ts'
import { startSidebar } from './sidebar.ts'
import { startTabs } from './tabs.ts'
import { startThemePicker } from './theme-picker.ts'
import { startVideos } from './video.ts'

startThemePicker()
startSidebar()
startTabs()
startRevealing()
startContents()
startCopying()
startVideos()
startSearchOpener()
