import { messageOf } from '../base/errors.ts'
import { temml } from '../base/runtime/late-imports.ts'

export interface FormulaMistake {
  message: string
  /** An offset into the formula. */
  start: number
  /** The formula uses something that MathJax has and we lack, so it is good, but cannot be drawn. */
  isUnsupported: boolean
}

/** Commands of MathJax, which GitHub typesets with, in terms of those that Temml has. */
const mathJaxMacros = {
  '\\mbox': '\\text{#1}',
  '\\require': '\\@firstoftwo{}{#1}',
  '\\mathbfit': '\\boldsymbol',
  '\\eqalign': '\\begin{aligned}#1\\end{aligned}',
  '\\displaylines': '\\begin{gathered}#1\\end{gathered}',
  '\\cases': '\\begin{cases}#1\\end{cases}',
  '\\pmatrix': '\\begin{pmatrix}#1\\end{pmatrix}',
}

/** MathJax's other commands and environments. */
const mathJaxOnly = new Set(
  `abovewithdelims array arrowvert Arrowvert atopwithdelims bbox bracevert buildrel class cssId DeclareMathOperator
  enclose eqalignno eqnarray flalign hfil hfill hfilll href leftroot leqalignno mathbfcal mathbffrak mathbfscr mathbfsf
  mathbfsfit mathbfsfup mathbfup mathsfup mathtip mathup mit mmlToken moveleft moveright newenvironment Newextarrow
  numcases oldstyle overwithdelims renewenvironment root Rule scr shoveleft shoveright skew Space style subnumcases symbf
  symrm texttip toggle unicode uproot xalignat xxalignat`.split(/\s+/),
)

/** TeX as MathML, which keeps the TeX as its annotation. Commands that link or load files are refused. */
export function toMathMl(tex: string, isBlock: boolean): string | FormulaMistake {
  const { renderToString } = temml()
  try {
    return renderToString(tex, {
      displayMode: isBlock,
      annotate: true,
      throwOnError: true,
      trust: false,
      macros: { ...mathJaxMacros },
    })
  } catch (error) {
    const { position = 0 } = error as { position?: number }
    const message = messageOf(error)
      .trim()
      .replace(/ at (?:position \d+|end of input):.*/s, '')
    const [, name = ''] =
      /^(?:Unsupported function name: |No such environment: |Function ")\\?(\w+)/.exec(message) ?? []
    const start = Math.max(0, Math.min(position, tex.length - 1))
    return { message, start, isUnsupported: mathJaxOnly.has(name) }
  }
}
