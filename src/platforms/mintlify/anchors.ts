import type { Root } from 'mdast'
import { textOf } from '../../page/tree/nodes.ts'
import { applyAnchors, type Slugger, type Slugs, textWith, uniqueIds } from '../kit/anchors.ts'

/** Without what the last step of Mintlify's slug takes out. */
export function cleaned(id: string): string {
  return id.replace(
    /[?,;:!'"()[\]{}]|\p{Extended_Pictographic}|\p{Emoji_Presentation}|[\u{fe0f}\u{200d}]/gu,
    '',
  )
}

function withCurlyQuotes(prose: string): string {
  return prose
    .replace(/(?<=^|[\s([])"(?=\S)/g, '“')
    .replace(/(?<=^|[\s([])'(?=\S)(?!s\b)/g, '‘')
    .replaceAll('"', '”')
    .replaceAll("'", '’')
    .replace(/(?<!-)--(?!-)/g, '—')
    .replaceAll('...', '…')
}

function headingSlug(text: string): string {
  return cleaned(
    text
      .toLowerCase()
      .trim()
      .replace(/[\s.()!*~'-]+/g, '-')
      .replace(/^-|-$/g, ''),
  )
}

/** The slug of accordions and fields, which keeps only ASCII letters and digits. */
export function plainSlug(text: string, splitsWords = false): string {
  const words = splitsWords
    ? text.replace(/([a-z\d])([A-Z])/g, '$1 $2').replace(/([A-Z]+)([A-Z][a-rt-z\d])/g, '$1 $2')
    : text
  return words
    .replaceAll('&', ' and ')
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .replace(/(?<=[a-z\d])['’](?=[ts](?:\s|$))/g, '')
    .replace(/[^a-z\d]+/g, '-')
    .replace(/^-|-$/g, '')
}

export function slugger(): Slugger {
  const counters = new Map<string, (id: string) => string>()
  const unique = (kind: string, first: number, id: string): string => {
    const counter = counters.get(kind) ?? uniqueIds((stem, nth) => `${stem}-${nth - 2 + first}`)
    counters.set(kind, counter)
    return counter(id)
  }
  return (text, node, chosen) => {
    if (node.type === 'heading')
      return (
        chosen ??
        (node.depth > 4
          ? undefined
          : unique('heading', 2, headingSlug(textWith(node, withCurlyQuotes).normalize())))
      )
    const kind = node.data?.label?.kind ?? ''
    if (kind === 'field') return unique(kind, 1, `param-${plainSlug(text, true)}`)
    return kind === 'accordion' ? unique(kind, 1, plainSlug(text)) : unique(kind, 2, headingSlug(text))
  }
}

/** It is not known whether quotes are curled before the slug is made, so a heading has both ids. */
export function applyBothSpellings(tree: Root, slugs: Slugs): string[] {
  const ids = applyAnchors(tree, slugs, (node) => {
    const id = slugs.get(node) ?? ''
    return /[‘’“”—…]/.test(id)
      ? [id.replace(/[‘’“”]/g, ''), id.replace('“', '”'), headingSlug(textOf(node))]
      : []
  })
  // A fragment is cleaned before it is looked for, so an id that was written by hand must be too.
  return [...new Set([...ids, ...ids.map(cleaned)])]
}
