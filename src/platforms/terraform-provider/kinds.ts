/** The Registry's kinds of page, by their folders and in the order of its sidebar. */
export const kindTitles: Record<string, string> = {
  guides: 'Guides',
  actions: 'Actions',
  functions: 'Functions',
  'ephemeral-resources': 'Ephemeral Resources',
  'list-resources': 'List Resources',
  resources: 'Resources',
  'data-sources': 'Data Sources',
}

export const folderAliases: Record<string, string> = { r: 'resources', d: 'data-sources' }

const pageFile = /^(?:index|([^/]+)\/(.+?))(?:\.html)?\.(?:md|markdown)$/i

/** The slug of a file in the docs folder, if the Registry publishes it. */
export function slugOfDoc(path: string): string | undefined {
  const [whole, folder, name] = pageFile.exec(path) ?? []
  if (folder === undefined) return whole && ''
  const kind = Object.hasOwn(folderAliases, folder) ? (folderAliases[folder] as string) : folder
  return Object.hasOwn(kindTitles, kind) ? `${kind}/${name}`.normalize() : undefined
}
