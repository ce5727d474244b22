import type { ReactNode } from 'react'
import { fill } from '../kit/messages.ts'
import { Phrase, useMessages } from '../kit/phrase.tsx'
import { themeClass, useTheme } from './context.ts'

export function SearchButton(): ReactNode {
  const { search } = useMessages()
  return (
    <button
      type="button"
      className={`${themeClass('search-button')} needs-js`}
      aria-label={search}
      aria-haspopup="dialog"
      aria-keyshortcuts="/ Control+K Meta+K"
    >
      <span>{search}</span>
      <kbd />
    </button>
  )
}

export function SearchDialog(): ReactNode {
  const { site, page, files, searchIndex } = useTheme()
  const { messages } = site
  const { version, product = site.title } = page.section ?? {}
  const label = fill(messages.searchSite, { site: version ? `${product} ${version}` : site.title })
  const keys = { up: '↑', down: '↓', enter: messages.enterKey, escape: messages.escapeKey }
  return (
    <dialog
      className={themeClass('search')}
      aria-label={messages.search}
      data-script={files.search}
      data-index={searchIndex}
    >
      <form method="dialog">
        <input
          type="search"
          role="combobox"
          aria-label={label}
          aria-controls="Results"
          aria-expanded="false"
          aria-autocomplete="list"
          placeholder={label}
          autoComplete="off"
          autoCapitalize="off"
          spellCheck={false}
        />
        <button type="submit" className={themeClass('icon-button')} aria-label={messages.close} />
      </form>
      <div id="Results" role="listbox" aria-label={messages.results} tabIndex={-1} />
      <footer>
        <span role="status" />
        <span className={themeClass('search-keys')} aria-hidden="true">
          <Phrase
            text={messages.searchKeys}
            values={Object.fromEntries(
              Object.entries(keys).map(([name, key]) => [name, <kbd key={name}>{key}</kbd>]),
            )}
          />
        </span>
      </footer>
    </dialog>
  )
}
