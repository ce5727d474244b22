import type { ReactNode } from 'react'
import { useWords } from '../../kit/phrase.tsx'
import { slot } from '../slot.ts'

export function Header(): ReactNode {
  const words = useWords()
  return (
    <header className="header">
      <button
        type="button"
        className="icon-button drawer-button"
        popoverTarget="Drawer"
        aria-label={words.menu}
      />
      {slot('brand')}
      {slot('headerLinks')}
      <button
        type="button"
        className="search-button needs-js"
        aria-label={words.search}
        aria-haspopup="dialog"
        aria-keyshortcuts="/ Control+K Meta+K"
      >
        <span>{words.search}</span>
        <kbd />
      </button>
      {slot('languages')}
      <span className="icon-button theme-picker needs-js">
        <select aria-label={words.theme} defaultValue="system">
          <option value="system">{words.themeSystem}</option>
          <option value="light">{words.themeLight}</option>
          <option value="dark">{words.themeDark}</option>
        </select>
      </span>
    </header>
  )
}
