const redrawMs = 80
const barWidth = 24

/** A line for the person at the terminal. Reports go to standard output instead. */
export function note(message: string): void {
  process.stderr.write(`${process.stderr.isTTY ? '\r\x1b[K' : ''}${message}\n`)
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`
}

export interface Progress {
  advance(): void
  finish(): void
}

/** A progress bar, drawn only on a terminal and only once the work has taken a moment. */
export function startProgress(label: string, total: number): Progress {
  let done = 0
  let drawnAt = Date.now()
  return {
    advance(): void {
      done++
      if (!process.stderr.isTTY || Date.now() - drawnAt < redrawMs) return
      drawnAt = Date.now()
      const bar = '█'.repeat(Math.round(barWidth * Math.min(1, done / total))).padEnd(barWidth, '░')
      process.stderr.write(`\r\x1b[K${label} ${bar} ${done}/${total}`)
    },
    finish(): void {
      if (process.stderr.isTTY) process.stderr.write('\r\x1b[K')
    },
  }
}

/** Shows control characters as symbols, so that a writer's text can drive no terminal and break no XML. */
export function printable(text: string): string {
  return text.toWellFormed().replace(/[\p{Cc}\u202A-\u202E\u2066-\u2069\uFFFE\uFFFF]/gu, (character) => {
    const code = character.charCodeAt(0)
    return character === '\t' ? ' ' : code < 0x20 ? String.fromCharCode(0x2400 + code) : '\uFFFD'
  })
}
