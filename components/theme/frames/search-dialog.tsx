import type { ReactNode } from 'react'
import { slot } from '../slot.ts'

export function SearchDialog(): ReactNode {
  return (
    <dialog
      className="search"
      aria-label="Search"
      data-script={slot('searchScript')}
      data-index={slot('searchIndex')}
    >
      <form method="dialog">
        <input
          type="search"
          role="combobox"
          aria-label={slot('searchLabel')}
          aria-controls="Results"
          aria-expanded="false"
          aria-autocomplete="list"
          placeholder={slot('searchLabel')}
          autoComplete="off"
          autoCapitalize="off"
          spellCheck={false}
        />
        <button type="submit" className="icon-button" aria-label="Close" />
      </form>
      <div id="Results" role="listbox" aria-label="Results" tabIndex={-1} />
      <footer>
        <span role="status" />
        <span className="search-keys" aria-hidden="true">
          <kbd>↑</kbd> <kbd>↓</kbd> move <kbd>Enter</kbd> open <kbd>Esc</kbd> close
        </span>
      </footer>
    </dialog>
  )
}
