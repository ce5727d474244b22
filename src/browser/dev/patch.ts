/** Parts that the theme's script has set up or would have to, and those whose files only a reload fetches afresh. */
const scripted = '[role=tab], h2, h3, script, img, video, iframe'

const isScripted = (node: Node): boolean =>
  node instanceof Element && (node.matches(scripted) || node.querySelector(scripted) !== null)

let hasSearched = false
document.querySelector('.pd-search')?.addEventListener('focusin', () => {
  hasSearched = true
})

/** A page as the server sent it, before any script changed it. */
export interface ServedPage {
  article: Element | undefined
  /** All of the page but its article. */
  frame: string
  /** The article's `data-source` values. They are kept apart, as one new line changes all that follow it. */
  spans: string[]
}

export function readServedPage(html: string): ServedPage {
  const page = new DOMParser().parseFromString(html, 'text/html')
  const article = page.querySelector('main article') ?? undefined
  article?.remove()
  const marked = spannedIn(article)
  const spans = marked.map(({ dataset }) => dataset.source ?? '')
  for (const { dataset } of marked) dataset.source = ''
  return { article, frame: page.documentElement.outerHTML, spans }
}

function spannedIn(article: Element | undefined): HTMLElement[] {
  return [...(article?.querySelectorAll<HTMLElement>('[data-source]') ?? [])]
}

/** Shows an edit by replacing only what changed, with no flicker. False when the page must be reloaded instead. */
export function patchArticle(before: ServedPage, after: ServedPage): boolean {
  const live = document.querySelector('main article')
  if (!live || !before.article || !after.article || before.frame !== after.frame) return false
  // A reload keeps the reader's place across an error, and drops a search index that is now out of date.
  if (
    after.article.querySelector('.dev-finding') ||
    before.article.querySelector('.dev-finding') ||
    hasSearched
  )
    return false
  // With the same HTML, what changed may be an image's bytes.
  if (before.article.isEqualNode(after.article) || !patch(live, before.article, after.article)) return false
  const marked = spannedIn(live)
  for (const [index, { dataset }] of marked.entries()) dataset.source = after.spans[index]
  return marked.length === after.spans.length
}

function patch(live: Node, before: Node, after: Node): boolean {
  const [shown, removed, added] = [live, before, after].map(({ childNodes }) => [...childNodes]) as [
    ChildNode[],
    ChildNode[],
    ChildNode[],
  ]
  if (shown.length !== removed.length) return false
  let following: ChildNode | undefined
  while (removed[0]?.isEqualNode(added[0] ?? null)) for (const nodes of [shown, removed, added]) nodes.shift()
  while (removed.at(-1)?.isEqualNode(added.at(-1) ?? null)) {
    following = shown.at(-1)
    for (const nodes of [shown, removed, added]) nodes.pop()
  }

  const [[inner], [was], [is]] = [shown, removed, added]
  const isEditInside =
    removed.length === 1 &&
    added.length === 1 &&
    was instanceof Element &&
    was.cloneNode().isEqualNode(is?.cloneNode() ?? null)
  if (isEditInside && inner && is) return patch(inner, was, is)
  if ([...removed, ...added].some(isScripted)) return false
  for (const node of shown) node.remove()
  for (const node of added) live.insertBefore(document.importNode(node, true), following ?? null)
  return true
}
