/** What a platform's links and pages depend on, beyond the pages themselves. Each layout fills what it has. */
export interface PlatformTraits {
  /** The files around the pages, where links may name any of them. */
  repository?: Repository
  /** The paths at which these docs used to be served, and which the platform still leads to them. */
  formerPaths?: string[]
  /** Other names for a section's top folders, such as `r` for `resources`. */
  folderAliases?: Record<string, string>
  /** The folder that `@site/` stands for. */
  siteFolder?: string
  /** The folder of each section's pages, by the section's name. */
  sectionFolders?: Map<string, string>
  /** Whether pages' URLs end in a slash, where that is known. */
  trailingSlash?: boolean | undefined
  /** The routes of pages that the platform makes for a category, each with the page that stands in for it. */
  landings?: Map<string, string>
  /** Components that the site's own code gives to every page. */
  globalComponents?: string[]
  /** Whether `$…$` is a formula. */
  hasMath?: boolean
}

/** A working tree, as its host shows it. Files are named from the site's root, so they may start with `../`. */
export interface Repository {
  /** The way from the site's root to the repository's top. */
  top: string
  /** Letter for letter. It is `unknown` above the top and inside a submodule. */
  kindOf(file: string): 'file' | 'folder' | 'unknown' | undefined
  namesIn(folder: string): string[]
  /** Where its host shows a file, if the host is one that we know. */
  webUrlOf(file: string): string | undefined
}
