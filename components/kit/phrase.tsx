import { type Context, createContext, Fragment, type ReactNode, useContext } from 'react'
import { english, type Messages } from './messages.ts'

/** `plumbdoc/theme` and the renderer are bundled apart, and both must get the same context. */
export function sharedContext<Value>(name: string, initial: Value): Context<Value> {
  const contexts = globalThis as unknown as Record<symbol, Context<Value> | undefined>
  const key = Symbol.for(`plumbdoc.${name}`)
  contexts[key] ??= createContext(initial)
  return contexts[key]
}

export const MessagesContext = sharedContext<Messages>('messages', english)

export const useMessages = (): Messages => useContext(MessagesContext)

/** Fills a message's placeholders with markup. */
export function Phrase({ text, values }: { text: string; values: Record<string, ReactNode> }): ReactNode {
  return text
    .split(/\{(\w+)\}/)
    .map((piece, index) => <Fragment key={index}>{index % 2 ? values[piece] : piece}</Fragment>)
}
