import { printable } from '../../base/terminal.ts'

/** HTML that needs no more escaping. */
export class Markup {
  constructor(readonly text: string) {}
}

type Part = Markup | string | number | false | undefined | Part[]

/** A template whose values are escaped unless they are markup, so that a writer's text cannot be left raw by oversight. */
export function markup(strings: TemplateStringsArray, ...parts: Part[]): Markup {
  return new Markup(strings.map((string, index) => string + textOf(parts[index])).join(''))
}

const entities: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' }

function textOf(part: Part): string {
  if (part instanceof Markup) return part.text
  if (Array.isArray(part)) return part.map(textOf).join('')
  if (part === undefined || part === false) return ''
  return printable(String(part)).replace(/[&<>"]/g, (mark) => entities[mark] ?? mark)
}
