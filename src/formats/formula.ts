import { messageOf } from '../base/errors.ts'
import { temml } from '../base/runtime/late-imports.ts'

export interface FormulaMistake {
  message: string
  /** An offset into the formula. */
  start: number
}

/** TeX as MathML, which keeps the TeX as its annotation. Commands that link or load files are refused. */
export function toMathMl(tex: string, isBlock: boolean): string | FormulaMistake {
  const { renderToString } = temml()
  try {
    return renderToString(tex, {
      displayMode: isBlock,
      annotate: true,
      throwOnError: true,
      trust: false,
    })
  } catch (error) {
    const { position = 0 } = error as { position?: number }
    const message = messageOf(error)
      .trim()
      .replace(/ at (?:position \d+|end of input):.*/s, '')
    return { message, start: Math.max(0, Math.min(position, tex.length - 1)) }
  }
}
