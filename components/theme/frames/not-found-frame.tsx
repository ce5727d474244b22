import type { ReactNode } from 'react'
import { useWords } from '../../kit/phrase.tsx'
import { Hero } from '../hero.tsx'
import { slot } from '../slot.ts'
import type { Language } from '../view.ts'
import { Drawer } from './drawer.tsx'
import { Frame } from './frame.tsx'

export function NotFoundFrame(language: Language): ReactNode {
  const words = useWords()
  return (
    <Frame {...language}>
      <div className="cover not-found">
        <Drawer />
        <main id="Content">
          <Hero eyebrow="404" title={words.notFound} lead={words.notFoundLead}>
            <a className="button" href={slot('homeHref')}>
              {words.goHome}
            </a>
          </Hero>
          <section className="near-pages" data-pages={slot('pagesHref')} hidden>
            <h2 className="label">{words.didYouMean}</h2>
            <ul />
          </section>
          {slot('article')}
        </main>
      </div>
    </Frame>
  )
}
