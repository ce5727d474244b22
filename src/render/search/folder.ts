/** Apart from `_plumbdoc/`, because Pagefind's entry files keep their names when they change. */
export const searchFolder = '_pagefind'

/** Each release has an index of its own, so a search stays in the reader's version. */
export const searchFolderOf = (version: string): string =>
  version ? `${searchFolder}/versions/${version}` : searchFolder
