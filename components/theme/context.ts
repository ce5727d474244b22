import { type ElementType, useContext } from 'react'
import { sharedContext } from '../kit/phrase.tsx'
import type { Menus } from './menus.ts'
import type { PageView, SiteView } from './view.ts'

export type PartName = 'Head' | 'Header' | 'Footer' | 'PageFooter' | 'Home' | 'NotFound'

/** The URLs of the files that pages share, and the code of the scripts that are written into them. */
export interface ThemeFiles {
  styles: string[]
  icon: string
  scripts: string[]
  search: string
  /** The list of pages that the 404 page suggests from. */
  pageList: string
  beforePaint: string
  afterSidebar: string
  /** The messages that scripts show, as JSON. */
  scriptMessages: string
}

/** Everything that one page is rendered from. */
export interface ThemeState {
  site: SiteView
  page: PageView
  menus: Menus
  files: ThemeFiles
  parts: Record<PartName, ElementType>
  /** The sidebar's rows as HTML, and the URL of the rows that it leaves out. */
  sidebar: { rows: string; branchesHref: string } | undefined
  /** The folders of the page's own search index, and of the one that holds every product's newest pages. */
  searchIndex: string
  allProductsIndex: string
  hasFooter: boolean
}

export const ThemeContext = sharedContext<ThemeState | undefined>('theme', undefined)

export function useTheme(): ThemeState {
  const state = useContext(ThemeContext)
  if (!state) throw new Error('plumbdoc/theme works only in the components that theme.components names')
  return state
}

/** The theme selects the prefixed name only. The plain one is for a site's CSS that selects it. */
export const themeClass = (...names: string[]): string => names.map((name) => `pd-${name} ${name}`).join(' ')
