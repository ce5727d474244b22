import { entities } from '../../base/runtime/late-imports.ts'

/** The drawing library takes these for syntax even inside quotes, so they travel as private-use characters. */
const syntax = '[](){}|&/\\ -'
const firstMask = 0xe000

const maskOf = (mark: string): string => String.fromCharCode(firstMask + syntax.indexOf(mark))

/** Shows as nothing. Before a name, it keeps the library from reading `partner` as the keyword `par`. */
export const blank = '\u2063'

/** A participant's name as one word. */
export const maskName = (name = ''): string =>
  blank + name.trim().replace(/\s+/g, ' ').replace(/[ -]/g, maskOf)

/** A label as the library can read it, with Mermaid's `#quot;` and `#35;` decoded. */
export function maskLabel(written: string): string {
  const label = written
    .trim()
    .replace(/^"`?(.*?)`?"$/s, '$1')
    .replace(/\bfa[bklrs]?:fa-[\w-]+\s*/g, '')
    .replace(/<\/?(?:code|tt|kbd|span|small|font|center|a)(?:\s[^<>]*)?>/gi, '')
    .replace(/(?<!&)#(\w+);/g, (_, name: string) => (/^\d+$/.test(name) ? `&#${name};` : `&${name};`))
  return (label.includes('&') ? entities().decodeHTMLStrict(label) : label)
    .replace(/\s*(?:\n|\\n|<br\s*\/?>)\s*/gi, '<br>')
    .replace(/[[\](){}|&\\]|(?<!<)\//g, maskOf)
}

export function unmaskLabels(svg: string): string {
  return svg
    .replaceAll(blank, '')
    .replace(/[\ue000-\ue00b]/g, (mask) =>
      (syntax[mask.charCodeAt(0) - firstMask] ?? mask).replace('&', '&amp;'),
    )
}
