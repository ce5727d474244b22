import { listen, onClick, one } from '../kit/dom.ts'
import { message } from '../kit/messages.ts'

/** The dialog opens at once and takes keys; the code that searches is fetched on first use. */
export function startSearchOpener(): void {
  const dialog = one<HTMLDialogElement>('dialog.pd-search')
  if (!dialog) return

  const open = (): void => {
    if (!dialog.open) dialog.showModal()
    one<HTMLInputElement>('input', dialog)?.select()
    import(dialog.dataset.script ?? '').then(
      ({ startSearch }) => startSearch(dialog),
      () => one('[role=status]', dialog)?.replaceChildren(message('searchFailed')),
    )
  }

  onClick('.pd-search-button,.pd-opens-search', open)
  dialog.addEventListener('click', (event) => event.target === dialog && dialog.close())
  dialog.addEventListener('keydown', (event) => {
    const submits = event.key === 'Enter' && (event.target as HTMLElement).matches('input')
    // Left alone, Enter would close the dialog and Escape would only empty the field.
    if (submits || event.key === 'Escape') event.preventDefault()
    if (submits && !event.isComposing) dialog.dataset.entered = ''
    if (event.key === 'Escape') dialog.close()
  })
  dialog.addEventListener('input', () => delete dialog.dataset.entered)
  listen('keydown', (event) => {
    const target = event.target as HTMLElement
    // The field keeps the focus for a moment after the dialog has closed.
    const typing =
      target.isContentEditable || target.matches(':is(input,textarea):not(.pd-search:not([open]) *)')
    const held = event.ctrlKey || event.metaKey
    if (held ? event.key.toLowerCase() !== 'k' : event.key !== '/' || typing) return
    event.preventDefault()
    open()
  })
}
