import { create, onClick } from './dom.ts'
import { word } from './words.ts'

export function startVideos(): void {
  onClick('a[data-embed]', (link, event) => {
    event.preventDefault()
    const player = create('iframe', {
      className: 'video',
      src: link.dataset.embed,
      title: word('videoPlayer'),
      allow: 'autoplay; fullscreen; picture-in-picture',
    })
    link.replaceWith(player)
    player.focus()
  })
}
