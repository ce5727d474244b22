import { all, listen, onClick, one, targetOf } from '../kit/dom.ts'

/** Marks the heading that the reader has reached in the contents list. */
export function startContents(): void {
  const list = one('.pd-contents ol')
  const here = one('.pd-contents-here')
  if (!list || !here) return
  const entries = all<HTMLAnchorElement>('a', list).map((link) => ({ link, heading: targetOf(link.hash) }))
  let marked: HTMLElement | undefined

  function reached(): HTMLElement | undefined {
    const line = (Number.parseFloat(getComputedStyle(document.documentElement).scrollPaddingTop) || 0) + 40
    const shown = entries.filter(({ heading }) => heading?.offsetParent)
    const topOf = ({ heading }: (typeof entries)[number]): number => heading?.getBoundingClientRect().top ?? 0
    if (scrollY === 0 || scrollY + innerHeight < document.documentElement.scrollHeight - 2) {
      return shown.findLast((entry) => topOf(entry) <= line)?.link
    }
    // The last headings can never come up to the line.
    return (shown.find((entry) => entry.link.hash === location.hash && topOf(entry) > 0) ?? shown.at(-1))
      ?.link
  }

  const follow = (): void => {
    const link = reached()
    const drop = link?.offsetTop ?? -8
    list.style.setProperty('--drop', `${drop}px`)
    if (link === marked) return
    marked?.removeAttribute('aria-current')
    link?.setAttribute('aria-current', 'location')
    marked = link
    here.textContent = link?.textContent ?? ''
    list.scrollTop = drop - list.clientHeight / 2
  }

  for (const event of ['scroll', 'resize', 'hashchange'] as const) listen(event, follow)
  onClick('.pd-contents a', () => list.hidePopover())
  follow()
}
