import type { ReactNode } from 'react'
import { slot } from '../slot.ts'
import { Drawer } from './drawer.tsx'
import { Frame } from './frame.tsx'

// The frame's own ids start with a capital, which no generated anchor does.
export function DocFrame(): ReactNode {
  return (
    <Frame>
      <div className="layout">
        <Drawer />
        {slot('contents')}
        <div className="page">
          {slot('breadcrumbs')}
          <main id="Content">
            {slot('notice')}
            <article className="prose">{slot('article')}</article>
          </main>
          {slot('footer')}
        </div>
      </div>
    </Frame>
  )
}
