import type { Page } from '../site/model/model.ts'

/** Paths here are from the export's folder, with `/`. */
export function htmlFileOf(route: string): string {
  return `${route.slice(1) || 'index'}.html`
}

export function markdownFileOf({ route }: Page): string {
  return `${route.slice(1) || 'index'}.md`
}

/** The same page, for hosts that try a folder's index but never add `.html`. */
export function folderIndexOf(route: string): string {
  return route === '' ? 'index.html' : `${route.slice(1)}/index.html`
}

/** Where a Next.js app serves the export's files that its `public/` does not hold, such as the search index. */
export const appFilesFolder = '_plumbdoc/files'
