import type { ReactNode } from 'react'
import { Phrase, useWords } from '../../kit/phrase.tsx'
import { slot } from '../slot.ts'

export function SearchDialog(): ReactNode {
  const words = useWords()
  return (
    <dialog
      className="search"
      aria-label={words.search}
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
        <button type="submit" className="icon-button" aria-label={words.close} />
      </form>
      <div id="Results" role="listbox" aria-label={words.results} tabIndex={-1} />
      <footer>
        <span role="status" />
        <span className="search-keys" aria-hidden="true">
          <Phrase
            text={words.searchKeys}
            values={{
              up: <kbd>↑</kbd>,
              down: <kbd>↓</kbd>,
              enter: <kbd>{words.enterKey}</kbd>,
              escape: <kbd>{words.escapeKey}</kbd>,
            }}
          />
        </span>
      </footer>
    </dialog>
  )
}
