import Head from 'next/head'
import type { ReactNode } from 'react'
import { Header } from './header.tsx'
import { SearchDialog } from './search-dialog.tsx'

/** What every kind of page has around it. */
export function Frame({ children }: { children: ReactNode }): ReactNode {
  return (
    <>
      <Head>
        <meta name="viewport" content="width=device-width, initial-scale=1" />
      </Head>
      <a className="skip-link" href="#Content">
        Skip to content
      </a>
      <Header />
      {children}
      <SearchDialog />
      <div className="announcer visually-hidden" aria-live="polite" />
    </>
  )
}
