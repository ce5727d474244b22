import type { ReactNode } from 'react'
import { slot } from '../slot.ts'
import { Drawer } from './drawer.tsx'
import { Frame } from './frame.tsx'

export function HomeFrame(): ReactNode {
  return (
    <Frame>
      <div className="cover">
        <Drawer />
        <main id="Content">{slot('article')}</main>
      </div>
    </Frame>
  )
}
