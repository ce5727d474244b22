// What a page runs inside an app, which starts it after hydration and may leave it without a page load.
import { stopListening } from './dom.ts'
import { startPage } from './start.ts'

export function start(): () => void {
  document.documentElement.classList.add('js')
  startPage()
  return stopListening
}
