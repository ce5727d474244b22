import type { ReactNode } from 'react'
import { slot } from '../slot.ts'
import type { Language } from '../view.ts'
import { Drawer } from './drawer.tsx'
import { Frame } from './frame.tsx'

export function HomeFrame(language: Language): ReactNode {
  return (
    <Frame {...language}>
      <div className="cover">
        <Drawer />
        <main id="Content">{slot('article')}</main>
      </div>
    </Frame>
  )
}
