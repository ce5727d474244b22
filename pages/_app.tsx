import type { AppProps } from 'next/app'
import type { ReactNode } from 'react'
import '../components/styles/index.css'

export default function App({ Component }: AppProps): ReactNode {
  return <Component />
}
