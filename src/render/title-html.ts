import { decodeHTMLStrict } from 'entities/decode'
import { escapeHtml } from '../base/text/strings.ts'

const inlineTag = /<(\/?)(sup|sub|code|tt|b|strong|i|em|small|kbd)>/gi

/** A navigation title as text and as HTML. A few inline tags are kept, in pairs; all else is text. */
export function readTitle(written: string): { title: string; titleHtml: string } {
  const tags = [...written.matchAll(inlineTag)]
  const paired = new Set<RegExpMatchArray>()
  const open: RegExpMatchArray[] = []
  for (const tag of tags) {
    const opener = open.at(-1)
    if (!tag[1]) open.push(tag)
    else if (opener && opener[2]?.toLowerCase() === tag[2]?.toLowerCase())
      paired.add(tag).add(open.pop() ?? tag)
  }
  let title = ''
  let titleHtml = ''
  let from = 0
  const addText = (end: number): void => {
    const text = written.includes('&') ? decodeHTMLStrict(written.slice(from, end)) : written.slice(from, end)
    title += text
    titleHtml += escapeHtml(text)
  }
  for (const tag of tags.filter((candidate) => paired.has(candidate))) {
    addText(tag.index)
    titleHtml += tag[0].toLowerCase().replace('tt>', 'code>')
    from = tag.index + tag[0].length
  }
  addText(written.length)
  return { title: title.trim(), titleHtml: titleHtml.trim() }
}
