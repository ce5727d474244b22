import { createContext, Fragment, type ReactNode, useContext } from 'react'
import { english, type Words } from './words.ts'

export const WordsContext = createContext<Words>(english)

export const useWords = (): Words => useContext(WordsContext)

/** Puts markup in a phrase's places. */
export function Phrase({ text, values }: { text: string; values: Record<string, ReactNode> }): ReactNode {
  return text
    .split(/\{(\w+)\}/)
    .map((piece, index) => <Fragment key={index}>{index % 2 ? values[piece] : piece}</Fragment>)
}
