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
  const { site, page, files, menus, searchIndex, allProductsIndex } = useTheme()
  const { messages } = site
  const product = menus.products.length > 1 ? page.section?.product : undefined
  const searched = [page.section?.product ?? site.title, page.section?.version].filter(Boolean).join(' ')
  const label = fill(messages.searchSite, { site: searched })
  const keys = { up: '↑', down: '↓', enter: messages.enterKey, escape: messages.escapeKey }
  return (
    <dialog
      className={themeClass('search')}
      aria-label={messages.search}
      data-script={files.search}
      data-index={searchIndex}
      data-product={product}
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
      {product && (
        <button
          type="button"
          className="pd-search-all"
          aria-pressed="false"
          data-all-index={allProductsIndex}
        >
          {messages.searchAllProducts}
        </button>
      )}
      <div id="Results" role="listbox" aria-label={messages.results} tabIndex={-1} />
      <footer>
        <span role="status" />
        <span className="pd-searching">{messages.searching}</span>
        <button type="button" className="pd-retry">
          {messages.tryAgain}
        </button>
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
