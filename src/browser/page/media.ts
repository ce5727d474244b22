import { create, onClick } from '../kit/dom.ts'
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
