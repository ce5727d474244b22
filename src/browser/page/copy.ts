import { all, create, onClick, one } from '../kit/dom.ts'
import { message } from '../kit/messages.ts'

/** Of a terminal transcript, the commands alone. */
function textToCopy(block: HTMLElement): string {
  const commands = all('.command', block)
  return (commands.length > 0 ? commands : all('pre', block)).map((part) => part.textContent).join('\n')
}

/** Browsers offer the clipboard API only over HTTPS and on loopback. */
function copyBySelection(text: string, button: HTMLElement): boolean {
  const field = create('textarea', { value: text, className: 'visually-hidden' })
  button.before(field)
  field.select()
  const copied = document.execCommand('copy')
  field.remove()
  button.focus()
  return copied
}

export function startCopying(): void {
  onClick('.code > .copy', async (button) => {
    const text = textToCopy(button.parentElement as HTMLElement)
    let copied = true
    try {
      await navigator.clipboard.writeText(text)
    } catch {
      copied = copyBySelection(text, button)
    }
    const announcer = one('.pd-announcer') as HTMLElement
    announcer.textContent = message(copied ? 'copied' : 'copyRefused')
    button.classList.toggle('copied', copied)
    setTimeout(() => {
      announcer.textContent = ''
      button.classList.remove('copied')
    }, 1600)
  })
}
