import type { Drawing } from '../../../components/kit/tools.ts'
import { mermaid } from '../../base/runtime/late-imports.ts'
import { readDiagram } from '../../formats/mermaid/diagram.ts'
import { unmaskLabels } from '../../formats/mermaid/labels.ts'
import { standInLabel } from '../../formats/mermaid/line-diagrams.ts'
import { DiagramMistake } from '../../formats/mermaid/statement.ts'

/** A wide diagram shrinks to this share of its size, and then scrolls, so that its text stays legible. */
const smallestScale = 0.7

/** Draws a Mermaid diagram in the theme's colours. `id` keeps its ids and styles apart from the page's others. */
export function drawDiagram(text: string, id: string): Drawing | undefined {
  const diagram = readDiagram(text)
  if (!diagram || diagram instanceof DiagramMistake) return undefined
  const { source, ...texts } = diagram
  const { renderMermaidSVG } = mermaid()
  let drawn: string
  try {
    drawn = renderMermaidSVG(source, { padding: 12, transparent: true })
  } catch {
    // The layout engine gives up on some good diagrams, and readers then get the text.
    return undefined
  }
  const [, width = 0, height = 0] =
    /viewBox="0 0 (\S+) (\S+)"/.exec(drawn)?.map((size) => Math.ceil(Number(size))) ?? []
  if (!(width > 0 && height > 0)) return undefined
  const opening = `<svg id="${id}" viewBox="0 0 ${width} ${height}" width="${width}" height="${height}" style="min-width:${Math.round(width * smallestScale)}px" aria-hidden="true">`
  const body = drawn
    .replace(/^<svg[^>]*>/, '')
    // The first style sheet loads fonts from another host. The theme has its own in its place.
    .replace(/<style>.*?<\/style>/s, '')
    .replace(/<style>.*?<\/style>/gs, (style) => chartStyle(style, id))
    .replace(/<g class="message".*?<\/g>/gs, (message) => (message.includes(standInLabel) ? '' : message))
    .replace(/<text[^>]*>\(no attributes\)<\/text>/g, '')
    .replace(/<[a-z][^>]*>/gi, (tag) => tidyTag(tag, id))
    .replace(/>\s*\n\s*</g, '><')
  return { ...texts, svg: opening + unmaskLabels(body) }
}

const seriesColours = ['accent', 'info', 'success', 'highlight', 'danger', 'muted']

/** A chart's own rules, kept to that chart, with colours that follow the theme. */
function chartStyle(style: string, id: string): string {
  const rules = style
    .slice('<style>'.length, -'</style>'.length)
    .replace(/^ *svg \{/m, '& {')
    .replace(
      /(?<=--xychart-color-(\d+): )[^;]+/g,
      (_, series) => `var(--${seriesColours[series % seriesColours.length]})`,
    )
  return `<style>#${id}{${rules}}</style>`
}

function tidyTag(tag: string, id: string): string {
  return tag
    .replace(/ data-[\w-]+="[^"]*"/g, '')
    .replace(/(?<= id="|"url\(#)/g, `${id}-`)
    .replace(/(\.\d\d)\d+/g, '$1')
}
