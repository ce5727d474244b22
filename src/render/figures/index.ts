import type { Tools } from '../../../components/kit/tools.ts'
import { toMathMl } from '../../formats/formula.ts'
import { formulaStyles } from './formula-styles.ts'

export interface Figures extends Pick<Tools, 'diagram' | 'formula'> {
  /** What the finished article needs after it. */
  stylesFor(html: string): string
}

/** Draws one article's diagrams and formulas. Each library is loaded only by a page that needs it. */
export async function figuresFor(languages: Set<string>): Promise<Figures> {
  const drawing = languages.has('mermaid') ? await import('./diagram.ts') : undefined
  let diagrams = 0
  let hasFormula = false
  return {
    diagram: (text) => drawing?.drawDiagram(text, `Diagram${++diagrams}`),
    formula(tex, isBlock): string | undefined {
      const mathMl = toMathMl(tex, isBlock)
      if (typeof mathMl !== 'string') return undefined
      hasFormula = true
      return mathMl
    },
    stylesFor: (html) => (hasFormula ? formulaStyles(html) : ''),
  }
}
