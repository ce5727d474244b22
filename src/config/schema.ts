import type { ElementType } from 'react'
import type { PluggableList } from 'unified'
import type { Severity } from '../check/finding.ts'
import type { ExamplesConfig } from '../examples/config.ts'
import type { ExternalConfig } from '../external/config.ts'
import type { Rule } from '../rules/rule.ts'

export interface ThemeConfig {
  /** The URL path of a file in `public/`. */
  logo?: string
  /** A hex colour. */
  accent?: string
  /** Links in the header. */
  links?: Array<{ title: string; href: string }>
  /** Extra style sheets, as paths from the site's folder. */
  css?: string | string[]
}

/** An older release, from a folder or from a git ref. */
export interface VersionConfig {
  /** Its URL segment, such as `v1.9.x`. */
  name: string
  label?: string
  /** The tree's folder, from the site's own; with `ref`, as it was in that revision. */
  dir?: string
  ref?: string
}

export interface Config {
  title?: string
  description?: string
  basePath?: string
  siteUrl?: string
  /** Path prefixes or globs that belong to other sites on the same host. */
  externalPaths?: string[]
  /** Where paths outside this site really live. */
  externalOrigin?: string
  /** The URL that a page's file is appended to, or one with `{path}` in it. */
  editUrl?: string
  theme?: ThemeConfig
  rules?: Record<string, Severity | 'off'>
  customRules?: Rule[]
  /** By name: a component, or the path of a module that exports it. */
  components?: Record<string, string | ElementType>
  remarkPlugins?: PluggableList
  rehypePlugins?: PluggableList
  /** Compile every page, or those that match these globs, as full MDX 3. */
  mdx3?: boolean | string[]
  /** What the version switcher calls the latest release. */
  versionLabel?: string
  versions?: VersionConfig[]
  examples?: ExamplesConfig
  external?: ExternalConfig
}

export function defineConfig(config: Config): Config {
  return config
}
