import type { ReactNode } from 'react'
import { slot } from '../slot.ts'

export function Header(): ReactNode {
  return (
    <header className="header">
      <button type="button" className="icon-button drawer-button" popoverTarget="Drawer" aria-label="Menu" />
      {slot('brand')}
      {slot('headerLinks')}
      <button
        type="button"
        className="search-button needs-js"
        aria-label="Search"
        aria-haspopup="dialog"
        aria-keyshortcuts="/ Control+K Meta+K"
      >
        <span>Search</span>
        <kbd />
      </button>
      <span className="icon-button theme-picker needs-js">
        <select aria-label="Theme" defaultValue="system">
          <option value="system">System</option>
          <option value="light">Light</option>
          <option value="dark">Dark</option>
        </select>
      </span>
    </header>
  )
}
