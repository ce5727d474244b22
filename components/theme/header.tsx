import type { ReactNode } from 'react'
import { useMessages } from '../kit/phrase.tsx'
import { themeClass, useTheme } from './context.ts'
import { Links } from './links.tsx'
import { homeHrefOf } from './menus.ts'
import { SearchButton } from './search.tsx'

export function MenuButton(): ReactNode {
  const className = themeClass('icon-button', 'drawer-button')
  return <button type="button" className={className} popoverTarget="Drawer" aria-label={useMessages().menu} />
}

function Brand(): ReactNode {
  const { site } = useTheme()
  const logo = site.theme.logoHref
  return (
    <a className={themeClass('brand')} href={homeHrefOf(site)}>
      {logo && <img src={logo} alt="" height={28} fetchPriority="low" />}
      <span>{site.title}</span>
    </a>
  )
}

function HeaderLinks(): ReactNode {
  const { site, menus } = useTheme()
  const sections = menus.inHeader ? menus.sections : []
  if (sections.length + site.theme.links.length === 0) return null
  return (
    <nav className={themeClass('header-links')} aria-label={site.messages.siteLinks}>
      <div>
        <Links links={sections} />
      </div>
      <div>
        <Links links={site.theme.links} />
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
          <a key={lang} href={href} lang={lang} hrefLang={lang} aria-current={current || undefined}>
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

export function Header(): ReactNode {
  return (
    <header className={themeClass('header')}>
      <MenuButton />
      <Brand />
      <HeaderLinks />
      <SearchButton />
      <LanguageMenu />
      <ThemePicker />
    </header>
  )
}
