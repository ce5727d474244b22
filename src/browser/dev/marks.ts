import { all } from '../kit/dom.ts'
import type { PageFinding } from './protocol.ts'

/** A finding on a component's tag marks the first block in it, which starts within this many lines. */
const nearLines = 3

/** A line and a column as one number, so that places compare as numbers do. */
const ordinal = (line: number, column: number): number => line * 1e6 + column

/** The elements that a finding is about: more than one if a partial is shown twice, or a definition is used twice. */
export function elementsOf({ sourceFile, line, column, href }: PageFinding): HTMLElement[] {
  const spans = all('main [data-source]').flatMap((element) => {
    const [, a, b, c, d, file] = /^(\d+):(\d+)-(\d+):(\d+) (.*)/.exec(element.dataset.source ?? '') ?? []
    if (file === undefined || file !== sourceFile) return []
    return { element, start: ordinal(Number(a), Number(b)), end: ordinal(Number(c), Number(d)) }
  })
  const at = ordinal(line, column)
  const holder = spans.findLast(({ start, end }) => start <= at && at <= end)
  const urls = href === undefined ? [] : [href, encodeURI(href)]
  const linked = all('main :is(a, img)').filter((element) =>
    urls.some((url) => url === (element.getAttribute('href') ?? element.getAttribute('src'))),
  )
  if (!holder && linked.length > 0) return linked
  const found = holder ?? spans.find(({ start }) => start > at && start < ordinal(line + nearLines + 1, 0))
  return spans
    .map(({ element }) => element)
    .filter(
      ({ tagName, dataset }) =>
        tagName === found?.element.tagName && dataset.source === found.element.dataset.source,
    )
}
