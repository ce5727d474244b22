import type { ReactNode } from 'react'
import { themeClass } from './context.ts'
import type { Choice } from './view.ts'

export function Links({ links }: { links: Choice[] }): ReactNode {
  return links.map(({ title, href, current }, index) => (
    <a
      key={index}
      href={href}
      className={/^(https?:)?\/\//i.test(href) ? themeClass('external') : undefined}
      aria-current={current || undefined}
    >
      {title}
    </a>
  ))
}
