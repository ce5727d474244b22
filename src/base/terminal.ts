const redrawMs = 80
const logLineMs = 5000
const barWidth = 24

/** A line for the person at the terminal. Reports go to standard output instead. */
export function note(message: string): void {
  process.stderr.write(`${process.stderr.isTTY ? '\r\x1b[K' : ''}${printableLines(message)}\n`)
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`
}

export interface Progress {
  advance(): void
  finish(): void
}

/** Shown once the work has taken a moment: a bar on a terminal, and elsewhere a line every few seconds. */
export function startProgress(label: string, total: number): Progress {
  let done = 0
  let drawnAt = Date.now()
  return {
    advance(): void {
      done++
      const { isTTY } = process.stderr
      if (Date.now() - drawnAt < (isTTY ? redrawMs : logLineMs)) return
      drawnAt = Date.now()
      const bar = '█'.repeat(Math.round(barWidth * Math.min(1, done / total))).padEnd(barWidth, '░')
      if (isTTY) process.stderr.write(`\r\x1b[K${printable(label)} ${bar} ${done}/${total}`)
      else note(`${label} ${done}/${total}`)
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

function printableLines(text: string): string {
  return text.split(/\r?\n/).map(printable).join('\n')
}
