import type { Location } from '../../base/text/location.ts'
import type { Site } from '../../site/model/model.ts'

const defaultEditorUrl = 'vscode://file{path}:{line}:{column}'

/** The link that opens a place in the writer's editor. The browser follows it; the server runs nothing. */
export function editorHref({ file, line, column }: Location, site: Site): string {
  const path = encodeURI(
    site.sources
      .pathOf(file)
      .replaceAll('\\', '/')
      .replace(/^(?!\/)/, '/'),
  ).replace(/[?#]/g, encodeURIComponent)
  const values: Record<string, string | number> = { path, line, column }
  return (process.env.PLUMBDOC_EDITOR_URL || defaultEditorUrl).replace(
    /\{(path|line|column)\}/g,
    (_whole, name: string) => String(values[name]),
  )
}
