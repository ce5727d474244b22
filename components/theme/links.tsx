// biome-ignore-all lint/security/noDangerouslySetInnerHtml: the icons are our own

import type { ComponentProps, ReactNode } from 'react'
import { useMessages } from '../kit/phrase.tsx'
import { themeClass, useTheme } from './context.ts'
import type { Choice } from './view.ts'

/** A link that is written as in a page, without the base path or the language. */
export function Link({ href, ...props }: ComponentProps<'a'> & { href: string }): ReactNode {
  return <a href={useTheme().site.resolveHref(href)} {...props} />
}

/** With `isCompact`, a link that has an icon shows only that. */
export function Links({ links, isCompact }: { links: Choice[]; isCompact?: boolean }): ReactNode {
  const { lacksPage } = useMessages()
  return links.map(({ title, href, current, iconSvg, hasPage }, index) => {
    const icon = iconSvg && { dangerouslySetInnerHTML: { __html: iconSvg } }
    if (icon && isCompact)
      return <a key={index} href={href} className="pd-icon-link" aria-label={title} title={title} {...icon} />
    return (
      <a
        key={index}
        href={href}
        className={!icon && /^(https?:)?\/\//i.test(href) ? themeClass('external') : undefined}
        aria-current={current || undefined}
        data-same-page={hasPage ? '' : undefined}
      >
        {icon && <span {...icon} />}
        {title}
        {hasPage === false && <small> {lacksPage}</small>}
      </a>
    )
  })
}
