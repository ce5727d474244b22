// biome-ignore-all lint/security/noDangerouslySetInnerHtml: the icons are our own

import type { ComponentProps, ReactNode } from 'react'
import { themeClass, useTheme } from './context.ts'
import type { Choice } from './view.ts'

/** A link that is written as in a page, without the base path or the language. */
export function Link({ href, ...props }: ComponentProps<'a'> & { href: string }): ReactNode {
  return <a href={useTheme().site.resolveHref(href)} {...props} />
}

/** With `isCompact`, a link that has an icon shows only that. */
export function Links({ links, isCompact }: { links: Choice[]; isCompact?: boolean }): ReactNode {
  return links.map(({ title, href, current, iconSvg }, index) => {
    const icon = iconSvg && { dangerouslySetInnerHTML: { __html: iconSvg } }
    if (icon && isCompact)
      return <a key={index} href={href} className="pd-icon-link" aria-label={title} title={title} {...icon} />
    return (
      <a
        key={index}
        href={href}
        className={!icon && /^(https?:)?\/\//i.test(href) ? themeClass('external') : undefined}
        aria-current={current || undefined}
      >
        {icon && <span {...icon} />}
        {title}
      </a>
    )
  })
}
