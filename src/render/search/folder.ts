/** Apart from `_plumbdoc/`, because Pagefind's entry files keep their names when they change. */
export const searchFolder = '_pagefind'

/** Each release of each language has an index of its own, so a search stays where its reader is. */
export const searchFolderOf = (version: string, locale = ''): string =>
  searchFolder + (locale && `/locales/${locale}`) + (version && `/versions/${version}`)
