import { all, create, onClick, one } from '../kit/dom.ts'
import { message } from '../kit/messages.ts'

/** Leaves out removed lines, and the prompts and output of a terminal transcript. */
function textToCopy(block: HTMLElement): string {
  const code = one('pre', block)?.cloneNode(true) as HTMLElement
  for (const line of all('del', code)) line.remove()
  const commands = all('.command', code)
  return (commands.length > 0 ? commands : [code])
    .map((part) => part.textContent?.replace(/\n$/, ''))
    .join('\n')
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
