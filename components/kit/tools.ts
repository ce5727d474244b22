import { createContext, type ReactNode, useContext } from 'react'

/** A diagram as safe SVG, with the texts that its writer gave it. */
export interface Drawing {
  svg: string
  title: string | undefined
  label: string | undefined
  description: string | undefined
}

/** What the renderer lends to components, so that none of them has to load a parser or a grammar. */
export interface Tools {
  /** One string of safe HTML for each line. */
  highlight(code: string, language: string | undefined): string[]
  /** SVG, or nothing for an unknown name. */
  icon(name: string): string | undefined
  /** Renders the Markdown that a prop of the type `fields` holds. */
  markdown(text: string): ReactNode
  /** Nothing for a Mermaid diagram that cannot be drawn. */
  diagram(text: string): Drawing | undefined
  /** Safe MathML, or nothing for TeX with a mistake. */
  formula(tex: string, isBlock: boolean): string | undefined
}

export const ToolsContext = createContext<Tools | undefined>(undefined)

export function useTools(): Tools {
  const tools = useContext(ToolsContext)
  if (!tools) throw new Error('This component renders only inside an article.')
  return tools
}
