import type { ReactNode } from 'react'
import { classes } from '../kit/props.ts'
import { themeClass, useTheme } from './context.ts'
import { Links } from './links.tsx'
import type { Choice } from './view.ts'

interface MenuProps {
  choices: Choice[]
  /** The header shows the same choices on a wide screen. */
  inHeader?: boolean
}

/** A menu of products, sections or versions, which works without JavaScript. */
function Switcher({ label, choices, inHeader }: MenuProps & { label: string }): ReactNode {
  if (choices.length < 2) return null
  return (
    <details className={classes(themeClass('switcher'), inHeader && 'also-in-header')}>
      <summary>
        <span className={themeClass('label')}>{label}</span> {choices.find(({ current }) => current)?.title}
      </summary>
      <div>
        <Links links={choices} />
      </div>
    </details>
  )
}

function DrawerLinks({ choices, inHeader }: MenuProps): ReactNode {
  if (choices.length === 0) return null
  return (
    <div className={classes(themeClass('drawer-links'), inHeader && 'also-in-header')}>
      <Links links={choices} />
    </div>
  )
}

/** As a popover, it opens on phones without JavaScript. Wider screens pin it open. */
export function Sidebar({ isPopover = true }: { isPopover?: boolean }): ReactNode {
  const { site, page, menus, sidebar } = useTheme()
  const { messages } = site
  const sections = { choices: menus.sections, inHeader: menus.inHeader }
  return (
    <nav
      className={themeClass('drawer')}
      id="Drawer"
      popover={isPopover ? 'auto' : undefined}
      aria-label={messages.sidebar}
    >
      {page.section && <Switcher label={messages.product} choices={menus.products} />}
      {sidebar && <Switcher label={messages.section} {...sections} />}
      <Switcher label={messages.version} choices={page.versions} />
      <div className={themeClass('drawer-body')} id="DrawerBody">
        {sidebar ? (
          <ul
            className={themeClass('tree')}
            data-branches={sidebar.branchesHref}
            dangerouslySetInnerHTML={{ __html: sidebar.rows }}
          />
        ) : (
          <DrawerLinks choices={menus.sections} />
        )}
        <DrawerLinks choices={site.theme.links} inHeader />
      </div>
    </nav>
  )
}
