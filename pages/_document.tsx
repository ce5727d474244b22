import { Head, Html, Main } from 'next/document'
import type { ReactNode } from 'react'
import { slot } from '../components/theme/slot.ts'

export default function Document(): ReactNode {
  return (
    <Html lang="en">
      <Head>{slot('head')}</Head>
      <body>
        <Main />
      </body>
    </Html>
  )
}
