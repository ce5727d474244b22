import { all, create } from '../kit/dom.ts'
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

/** Lists the page's findings in a corner, and marks each where it occurs. */
export async function showFindings(): Promise<void> {
  const request = ++latestRequest
  const response = await fetch(`${devPaths.pageFindings}?path=${encodeURIComponent(location.pathname)}`)
  const { findings, inSite } = (await response.json()) as PageFindings
  if (inSite === 0 || request !== latestRequest) return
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
    create('ul', {}, ...findings.map((finding) => markAndList(finding, elementsOf(finding, findings)))),
    create('a', { href: devPaths.findings }, `All ${inSite} in the site`),
  )
  panel.addEventListener('toggle', () => {
    if (panel.open) sessionStorage.removeItem(closedKey)
    else sessionStorage.setItem(closedKey, '')
  })
  document.body.append(
    create('aside', { id: 'plumbdoc-findings', ariaLabel: 'Findings' }, create('style', {}, styles), panel),
  )
}

function markAndList(finding: PageFinding, marked: HTMLElement[]): HTMLElement {
  const { severity, rule, message, suggestion, place, editorHref } = finding
  for (const element of marked) {
    element.dataset.finding = severity
    const flag = create('a', {
      className: 'plumbdoc-flag',
      href: editorHref,
      title: `${rule}: ${message}`,
      ariaLabel: `Edit ${place}`,
    })
    if (element.matches('a, img, pre')) (element.closest('a') ?? element).after(flag)
    else element.append(flag)
  }
  const show = create(
    'button',
    { type: 'button', onclick: () => marked[0]?.scrollIntoView({ block: 'center' }) },
    'Show',
  )
  return create(
    'li',
    { className: severity },
    create('p', {}, create('strong', {}, rule), ` ${message}`),
    ...(suggestion ? [create('p', {}, `help: ${suggestion}`)] : []),
    create('p', {}, create('a', { href: editorHref }, place), ...(marked.length > 0 ? [show] : [])),
  )
}
