import { all, create, listen, onClick } from '../kit/dom.ts'
import { message } from '../kit/messages.ts'

export function startVideos(): void {
  onClick('a[data-embed]', (link, event) => {
    event.preventDefault()
    const player = create('iframe', {
      className: 'video',
      src: link.dataset.embed,
      title: message('videoPlayer'),
      allow: 'autoplay; fullscreen; picture-in-picture',
    })
    link.replaceWith(player)
    player.focus()
  })
}

/** A picture that is shown nearly whole gains nothing from being enlarged. */
const leastGain = 1.15

const pictureIn = (box: Element): HTMLElement => (box.firstElementChild ?? box) as HTMLElement

/** The build states the full width of an image that it made smaller copies of. */
function fullWidthOf(picture: HTMLElement): number {
  return Number(
    picture.dataset.width ?? ((picture as HTMLImageElement).naturalWidth || picture.getAttribute('width')),
  )
}

function enlarge(box: HTMLElement): void {
  const picture = pictureIn(box)
  const copy = picture.cloneNode(true) as HTMLElement
  copy.removeAttribute('srcset')
  copy.removeAttribute('data-zoom')
  copy.removeAttribute('tabindex')
  copy.style.cssText = `width:${fullWidthOf(picture)}px`
  const close = create('button', { className: 'pd-icon-button', ariaLabel: message('close') })
  const dialog = create(
    'dialog',
    { className: 'pd-zoom diagram', ariaLabel: message('enlarge') },
    close,
    copy,
  )
  dialog.onclick = () => dialog.close()
  dialog.onclose = () => dialog.remove()
  // Inside the article's wrapper, because an app's copy of the styles applies only there.
  box.closest('.prose')?.after(dialog)
  dialog.showModal()
}

/** A click or Enter enlarges an image or a diagram that is shown smaller than it is. */
export function startZoom(): void {
  const mark = (box: HTMLElement): void => {
    const picture = pictureIn(box)
    const isShrunk = fullWidthOf(picture) > picture.getBoundingClientRect().width * leastGain
    box.toggleAttribute('data-zoom', isShrunk)
    if (box !== picture) return
    if (isShrunk) box.tabIndex = 0
    else box.removeAttribute('tabindex')
  }
  const observer = new ResizeObserver((entries) => entries.map(({ target }) => mark(target as HTMLElement)))
  for (const box of all('.prose img:not(a *, [alt=""]), .diagram > [role=img]')) {
    observer.observe(box)
    box.onload = () => mark(box)
  }
  onClick('[data-zoom]', enlarge)
  listen('keydown', (event) => {
    const target = event.target as HTMLElement
    if (event.key !== 'Enter' || !target.matches('[data-zoom]')) return
    // The same key would press the close button, which takes the focus.
    event.preventDefault()
    enlarge(target)
  })
}
