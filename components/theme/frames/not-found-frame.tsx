import type { ReactNode } from 'react'
import { Hero } from '../hero.tsx'
import { slot } from '../slot.ts'
import { Drawer } from './drawer.tsx'
import { Frame } from './frame.tsx'

export function NotFoundFrame(): ReactNode {
  return (
    <Frame>
      <div className="cover not-found">
        <Drawer />
        <main id="Content">
          <Hero
            eyebrow="404"
            title="Page not found"
            lead="Nothing is at this address. The page may have moved."
          >
            <a className="button" href={slot('homeHref')}>
              Go to the home page
            </a>
          </Hero>
          <section className="near-pages" data-pages={slot('pagesHref')} hidden>
            <h2 className="label">Did you mean</h2>
            <ul />
          </section>
          {slot('article')}
        </main>
      </div>
    </Frame>
  )
}
