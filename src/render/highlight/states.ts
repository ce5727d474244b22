import { INITIAL, type StateStack, type StateStackImpl } from 'shiki/textmate'

/** Where a grammar stands between two lines, with what became of each line that it has met there. */
interface State {
  stack: StateStack
  lines: Map<string, { html: string; after: State }>
}

/** Examples repeat their lines, and a line met in an equal state has the same result, in whatever block or page. */
export class States {
  readonly initial: State = { stack: INITIAL, lines: new Map() }
  lineCount = 0
  private readonly byOutline = new Map<string, State[]>()

  of(stack: StateStack): State {
    const outline = outlineOf(stack as StateStackImpl)
    const alike = this.byOutline.get(outline) ?? []
    let state = alike.find((other) => other.stack.equals(stack))
    if (!state) {
      state = { stack, lines: new Map() }
      this.byOutline.set(outline, [...alike.slice(-mostAlike), state])
    }
    return state
  }
}

/** Bounds the search among states with one outline. */
const mostAlike = 20

/** It also holds the one thing that bears on the next line, and that `equals` passes over. */
function outlineOf(top: StateStackImpl): string {
  let outline = top.contentNameScopesList?.scopeName ?? ''
  for (let level: StateStackImpl | null = top; level; level = level.parent)
    outline += `${level.beginRuleCapturedEOL ? '$' : ' '}${level.endRule ?? ''}`
  return outline
}
