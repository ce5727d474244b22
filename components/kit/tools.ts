import { createContext, type ReactNode, useContext } from 'react'

/** What the renderer lends to components, so that none of them has to load a parser or a grammar. */
export interface Tools {
  /** One string of safe HTML for each line. */
  highlight(code: string, language: string | undefined): string[]
  /** Renders the Markdown that a prop of the type `fields` holds. */
  markdown(text: string): ReactNode
}

export const ToolsContext = createContext<Tools | undefined>(undefined)

export function useTools(): Tools {
  const tools = useContext(ToolsContext)
  if (!tools) throw new Error('This component renders only inside an article.')
  return tools
}
