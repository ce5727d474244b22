import type { ReactNode } from 'react'
import { useWords } from '../../kit/phrase.tsx'
import { slot } from '../slot.ts'

/** The sidebar. As a popover, it opens on phones without JavaScript; wider screens pin it open. */
export function Drawer(): ReactNode {
  const words = useWords()
  return (
    <>
      <nav className="drawer" id="Drawer" popover="auto" aria-label={words.sidebar}>
        {slot('switchers')}
        <div className="drawer-body" id="DrawerBody">
          {slot('sidebar')}
          {slot('drawerLinks')}
        </div>
      </nav>
      {slot('afterSidebar')}
    </>
  )
}
