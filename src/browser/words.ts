import type { scriptWordNames } from './word-names.ts'

/** One of the page's words, with `value` in its one place. */
export function word(name: (typeof scriptWordNames)[number], value: string | number = ''): string {
  const words = JSON.parse(document.getElementById('Words')?.textContent ?? '{}')
  return String(words[name] ?? '').replace(/\{\w+\}/, () => String(value))
}
