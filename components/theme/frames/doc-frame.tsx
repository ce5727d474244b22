import type { ReactNode } from 'react'
import { slot } from '../slot.ts'
import type { Language } from '../view.ts'
import { Drawer } from './drawer.tsx'
import { Frame } from './frame.tsx'

// The frame's own ids start with a capital, which no generated anchor does.
export function DocFrame({ text, ...language }: Language & { text?: Language | undefined }): ReactNode {
  return (
    <Frame {...language}>
      <div className="layout">
        <Drawer />
        {slot('contents')}
        <div className="page">
          {slot('breadcrumbs')}
          <main id="Content">
            {slot('notice')}
            <article className="prose" lang={text?.lang} dir={text && (text.dir ?? 'ltr')}>
              {slot('article')}
            </article>
          </main>
          {slot('footer')}
        </div>
      </div>
    </Frame>
  )
}
