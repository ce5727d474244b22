import type { scriptMessageNames } from './message-names.ts'

/** One of the page's messages, with `value` in its one place. */
export function message(name: (typeof scriptMessageNames)[number], value: string | number = ''): string {
  const messages = JSON.parse(document.getElementById('Messages')?.textContent ?? '{}')
  return String(messages[name] ?? '').replace(/\{\w+\}/, () => String(value))
}
