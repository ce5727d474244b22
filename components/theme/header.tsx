import type { ReactNode } from 'react'
import { useMessages } from '../kit/phrase.tsx'
import { classes } from '../kit/props.ts'
import { themeClass, useTheme } from './context.ts'
import { Links } from './links.tsx'
import { homeHrefOf } from './menus.ts'
import { SearchButton } from './search.tsx'

/** Opens the sidebar on a narrow screen. */
export function MenuButton(): ReactNode {
  const { site, page } = useTheme()
  const className = classes(themeClass('icon-button', 'drawer-button'), page.kind !== 'doc' && 'on-cover')
  return <button type="button" className={className} popoverTarget="Drawer" aria-label={site.messages.menu} />
}

/** The logo and the title, which lead to the home page. */
export function Brand(): ReactNode {
  const { site } = useTheme()
  const { light, dark, height, replacesTitle } = site.theme.logo ?? {}
  // At this priority, React adds no tag to preload it.
  const image = { height, fetchPriority: 'low' } as const
  return (
    <a className={themeClass('brand')} href={homeHrefOf(site)}>
      {light && (
        <img src={light.href} alt="" width={light.width} className={dark && 'pd-light-only'} {...image} />
      )}
      {dark && <img src={dark.href} alt="" width={dark.width} className="pd-dark-only" {...image} />}
      <span className={replacesTitle ? 'visually-hidden' : undefined}>{site.title}</span>
    </a>
  )
}

/** The sections and `theme.links`, on a wide screen. */
export function HeaderLinks(): ReactNode {
  const { site, menus } = useTheme()
  const sections = menus.inHeader ? menus.sections : []
  if (sections.length + site.theme.links.length === 0) return null
  return (
    <nav className={themeClass('header-links')} aria-label={site.messages.siteLinks}>
      <div>
        <Links links={sections} />
      </div>
      <div>
        <Links links={site.theme.links} isCompact />
      </div>
    </nav>
  )
}

export function LanguageMenu(): ReactNode {
  const { site, page } = useTheme()
  if (page.languages.length === 0) return null
  return (
    <details className={themeClass('languages')}>
      <summary className={themeClass('icon-button')} aria-label={site.messages.language} />
      <div>
        {page.languages.map(({ lang, title, href, current }) => (
          <a
            key={lang}
            href={href}
            lang={lang}
            hrefLang={lang}
            aria-current={current || undefined}
            data-same-page=""
          >
            {title}
          </a>
        ))}
      </div>
    </details>
  )
}

export function ThemePicker(): ReactNode {
  const messages = useMessages()
  return (
    <span className={`${themeClass('icon-button', 'theme-picker')} needs-js`}>
      <select aria-label={messages.theme} defaultValue="system">
        <option value="system">{messages.themeSystem}</option>
        <option value="light">{messages.themeLight}</option>
        <option value="dark">{messages.themeDark}</option>
      </select>
    </span>
  )
}

/** Its children go before the search button. */
export function Header({ children }: { children?: ReactNode }): ReactNode {
  return (
    <header className={themeClass('header')}>
      <MenuButton />
      <Brand />
      <HeaderLinks />
      {children}
      <SearchButton />
      <LanguageMenu />
      <ThemePicker />
    </header>
  )
}
