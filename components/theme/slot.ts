export type SlotName =
  | 'head'
  | 'brand'
  | 'headerLinks'
  | 'languages'
  | 'switchers'
  | 'sidebar'
  | 'drawerLinks'
  | 'afterSidebar'
  | 'contents'
  | 'breadcrumbs'
  | 'notice'
  | 'article'
  | 'footer'
  | 'homeHref'
  | 'pagesHref'
  | 'searchScript'
  | 'searchIndex'
  | 'searchLabel'
  | 'scriptWords'

/** Marks a place in a frame, in text or in an attribute, that each site's build fills. */
export const slot = (name: SlotName): string => `%%${name}%%`

export const slotPattern = /%%(\w+)%%/
