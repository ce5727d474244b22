import { readNavData } from '../nav/nav-data.ts'
import { includesFrom, type Layout, withoutMarkdownExtension } from './layout.ts'

/** `content/<section>/`, with `data/<section>-nav-data.json`. */
export function currentLayout(pagesFolder = 'content'): Layout {
  return {
    pagesFolder,
    assetFolders: [{ folder: 'public', route: '' }],
    isPartial: (path) => path.startsWith('partials/'),
    pagePath: withoutMarkdownExtension,
    navNames: (section) => [`${section}-nav-data`],
    navFormat: readNavData,
    includes: (prefix) =>
      includesFrom(`${pagesFolder}/partials`, prefix, /^@include\s+(['"])(?<name>.*)\1\s*$/),
  }
}
