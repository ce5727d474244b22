import { listen, onClick, one } from '../kit/dom.ts'
import { recall, remember } from '../kit/storage.ts'

export function startThemePicker(): void {
  const picker = one<HTMLSelectElement>('.pd-theme-picker select')
  if (!picker) return
  const show = (theme: string): void => {
    picker.value = theme
    document.documentElement.dataset.theme = theme
  }
  const showRemembered = (): void => show(recall('theme') || 'system')
  picker.addEventListener('change', () => {
    remember('theme', picker.value)
    show(picker.value)
  })
  // Another window may change it, or another page while this one waits in the history.
  listen('storage', showRemembered)
  listen('pageshow', showRemembered)
  showRemembered()
}

export function startAnnouncement(): void {
  const root = document.documentElement
  // In an app, the page may have come without a load, and so without the script in its head.
  root.dataset.dismissed = recall('announcement')
  onClick('[data-dismiss]', ({ dataset: { dismiss = '' } }) => {
    root.dataset.dismissed = dismiss
    remember('announcement', dismiss)
  })
}
