/** One line of a diagram, or one part of a line between semicolons. `start` is its offset in the diagram. */
export interface Statement {
  text: string
  start: number
  followsSemicolon?: boolean
}

export class DiagramMistake extends Error {
  constructor(
    readonly at: Statement,
    message: string,
    readonly suggestion?: string,
    readonly meant?: { written: string; name: string },
  ) {
    super(message)
  }
}

/** Good Mermaid that the drawing would misrepresent, or leave out. */
export class Undrawable extends Error {}

/** Counts the blocks that are open, to report an end too many or too few. */
export class Blocks {
  private readonly open: Statement[] = []

  constructor(private readonly closer: string) {}

  get innermost(): string | undefined {
    return this.open.at(-1)?.text
  }

  enter(statement: Statement): void {
    this.open.push(statement)
  }

  leave(statement: Statement): void {
    if (!this.open.pop())
      throw new DiagramMistake(statement, `this ${this.closer} closes nothing`, 'remove it')
  }

  finish(): void {
    const last = this.open.at(-1)
    if (last)
      throw new DiagramMistake(last, 'this block is never closed', `add a line with ${this.closer} after it`)
  }
}

/** Layout time grows steeply with the links that a diagram has beyond one for each node. */
const mostExtraLinks = 60

export function requireUntangled(links: string[][]): void {
  if (links.length - new Set(links.flat()).size > mostExtraLinks) throw new Undrawable()
}
