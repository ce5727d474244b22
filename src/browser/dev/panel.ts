import { all, create, one } from '../kit/dom.ts'
import { openAround } from '../page/reveal.ts'
import { elementsOf } from './marks.ts'
import styles from './panel.css'
import { devPaths, type PageFinding, type PageFindings } from './protocol.ts'

const closedKey = 'plumbdoc-panel-closed'

let latestRequest = 0

/** Removes the panel and the marks, and drops any answer that is still on its way. */
export function clearFindings(): void {
  latestRequest++
  for (const added of all('#plumbdoc-findings, .plumbdoc-flag')) added.remove()
  for (const marked of all('[data-finding]')) delete marked.dataset.finding
}

export async function fetchFindings(): Promise<PageFindings | undefined> {
  const request = ++latestRequest
  const response = await fetch(`${devPaths.pageFindings}?path=${encodeURIComponent(location.pathname)}`)
  const answer = (await response.json()) as PageFindings
  return request === latestRequest ? answer : undefined
}

/** Lists the page's findings in a corner, and marks each where it occurs. `wanted` is the place of one to go to. */
export function showFindings({ findings, inSite }: PageFindings, wanted?: string | null): void {
  if (inSite === 0) return
  const count =
    findings.length === 0 ? 'No findings' : `${findings.length} finding${findings.length === 1 ? '' : 's'}`
  const panel = create(
    'details',
    { open: findings.length > 0 && sessionStorage.getItem(closedKey) === null },
    create(
      'summary',
      {
        className:
          findings.find(({ severity }) => severity === 'error')?.severity ?? findings[0]?.severity ?? '',
      },
      `${count} on this page`,
    ),
    create('ul', {}, ...findings.map((finding) => markAndList(finding, elementsOf(finding)))),
    create('a', { href: devPaths.findings }, `All ${inSite} in the site`),
  )
  panel.firstChild?.addEventListener('click', () => {
    if (panel.open) sessionStorage.setItem(closedKey, '')
    else sessionStorage.removeItem(closedKey)
  })
  document.body.append(
    create('aside', { id: 'plumbdoc-findings', ariaLabel: 'Findings' }, create('style', {}, styles), panel),
  )
  const asked = findings.find(({ file, line, column }) => `${file}:${line}:${column}` === wanted)
  if (asked) goTo(elementsOf(asked)[0])
}

/** Says, while it is so, that what is on screen no longer follows the files. */
export function showStopped(isStopped: boolean): void {
  const banner = one('#plumbdoc-stopped')
  if (!isStopped) banner?.remove()
  if (!isStopped || banner) return
  const text = 'The preview has stopped. This page will follow your edits again when plumbdoc dev is back.'
  document.body.append(
    create('div', { id: 'plumbdoc-stopped', role: 'alert' }, create('style', {}, styles), text),
  )
}

function goTo(mark: HTMLElement | undefined): void {
  if (!mark) return
  openAround(mark)
  mark.scrollIntoView({ block: 'nearest', inline: 'nearest', behavior: 'instant' })
  scrollBy({ top: mark.getBoundingClientRect().top - innerHeight / 4, behavior: 'instant' })
  const panel = one<HTMLDetailsElement>('#plumbdoc-findings details')
  const [own, cover] = [mark.getBoundingClientRect(), panel?.parentElement?.getBoundingClientRect()]
  if (panel && cover && own.bottom > cover.top && own.right > cover.left) panel.open = false
}

function markAndList(finding: PageFinding, marked: HTMLElement[]): HTMLElement {
  const { severity, rule, message, suggestion, file, line, editorHref } = finding
  const place = `${file}:${line}`
  for (const element of marked) {
    element.dataset.finding = severity
    const flag = create('a', {
      className: 'plumbdoc-flag',
      href: editorHref,
      title: `${rule}: ${message}`,
      ariaLabel: `Edit ${place}`,
    })
    if (element.matches('a, img, .code')) (element.closest('a') ?? element).after(flag)
    else (element.matches('tr') ? element.lastElementChild : element)?.append(flag)
  }
  const show = create('button', { type: 'button', onclick: () => goTo(marked[0]) }, 'Show')
  return create(
    'li',
    { className: severity },
    create('p', {}, create('strong', {}, rule), ` ${message}`),
    ...(suggestion ? [create('p', {}, `help: ${suggestion}`)] : []),
    create('p', {}, create('a', { href: editorHref }, place), ...(marked.length > 0 ? [show] : [])),
  )
}
