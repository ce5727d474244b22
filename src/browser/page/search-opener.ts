import { listen, onClick, one } from '../kit/dom.ts'
import { message } from '../kit/messages.ts'

/** The dialog opens at once and takes keys; the code that searches is fetched on first use. */
export function startSearchOpener(): void {
  const dialog = one<HTMLDialogElement>('dialog.pd-search')
  if (!dialog) return

  let failures = 0
  const load = (): void => {
    dialog.dataset.state = 'loading'
    // A browser never fetches a module again under an address that has failed.
    import(`${dialog.dataset.script}${failures ? `?${failures}` : ''}`).then(
      ({ startSearch }) => startSearch(dialog),
      () => {
        failures++
        dialog.dataset.state = 'failed'
        one('[role=status]', dialog)?.replaceChildren(message('searchFailed'))
      },
    )
  }
  const open = (): void => {
    if (!dialog.open) dialog.showModal()
    one<HTMLInputElement>('input', dialog)?.select()
    load()
  }
  const retry = (): unknown => dialog.open && dialog.dataset.state === 'failed' && load()

  onClick('.pd-search-button,.pd-opens-search,.pd-retry', open)
  listen('online', retry)
  dialog.addEventListener('input', retry)
  // A selection that is dragged out of the field also ends in a click on the backdrop.
  let pressed: EventTarget | null = null
  dialog.addEventListener('pointerdown', ({ target }) => {
    pressed = target
  })
  dialog.addEventListener('click', ({ target }) => target === dialog && pressed === dialog && dialog.close())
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
