import { acorn } from '../../base/runtime/late-imports.ts'

const longestStatement = 65_536
const marks =
  /'(?:[^'\\\n]|\\.)*'|"(?:[^"\\\n]|\\.)*"|`(?:[^`\\]|\\[\s\S])*`|(?<!:)\/\/.*|\/\*[\s\S]*?\*\/|[()[\]{}]|\n|$/g
const unfinished = /(?:[=,?:+|&]|=>|\bfrom|\bdefault)[ \t]*$/
const continued = /^\s*(?:\.[A-Za-z]|from\s*['"])|^[ \t]+[?:+|&]/
const jsx = /(?:[=(?:,&[]|=>|\breturn|\bdefault)\s*<[A-Za-z>]/

/** Where the `import` or `export` at `start` ends. Nothing when it is only a sentence that starts like one. */
export function moduleStatementEnd(text: string, start: number): number | undefined {
  const code = text.slice(start, start + longestStatement)
  let depth = 0
  for (const { 0: mark, index } of code.matchAll(marks)) {
    if (/^[([{]$/.test(mark)) depth++
    else if (/^[)\]}]$/.test(mark)) depth--
    if (depth > 0 || (mark !== '\n' && mark !== '')) continue
    const statement = code.slice(0, index)
    const ahead = code.slice(index + 1, index + 80)
    // JSX cannot be parsed here, so its end is told by its last tag or bracket.
    const hasJsx = jsx.test(statement)
    const goesOn = hasJsx
      ? !/[>)\]};][ \t]*$/.test(statement) || /^(?:[ \t]+\S|<\/)/.test(ahead)
      : unfinished.test(statement) || continued.test(ahead)
    if (goesOn && !/^[ \t]*(?:\n|$)/.test(ahead)) continue
    return hasJsx || isJavaScript(statement) ? start + index : undefined
  }
  return undefined
}

function isJavaScript(code: string): boolean {
  try {
    acorn().parse(code, {
      ecmaVersion: 'latest',
      allowImportExportEverywhere: true,
      allowAwaitOutsideFunction: true,
    })
    return true
  } catch {
    return false
  }
}
