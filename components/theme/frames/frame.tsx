import type { ReactNode } from 'react'
import { useWords } from '../../kit/phrase.tsx'
import { slot } from '../slot.ts'
import { Header } from './header.tsx'
import { SearchDialog } from './search-dialog.tsx'

/** What every kind of page has around it. */
export function Frame({ children }: { children: ReactNode }): ReactNode {
  const words = useWords()
  return (
    <html lang="en">
      <head>
        <meta charSet="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        {slot('head')}
      </head>
      <body>
        <a className="skip-link" href="#Content">
          {words.skipToContent}
        </a>
        <Header />
        {children}
        <SearchDialog />
        <div className="announcer visually-hidden" aria-live="polite" />
        {slot('scriptWords')}
      </body>
    </html>
  )
}
