// A site's remark plugins are never run, so these functions ask only what they may change.

import type { SiteConfig } from '../../site/config/schema.ts'
import type { Tree } from '../../site/contract/tree.ts'
import type { DocusaurusConfig } from './config.ts'
import { localCode } from './config.ts'

const early = 'beforeDefaultRemarkPlugins'
const harmless = /math|katex|npm2yarn|admonition|alert|emoji|breaks|gfm/

/** Whether the site has any that may change what a page says. */
export function hasRemarkPlugins({ contents }: DocusaurusConfig, keys = ['remarkPlugins', early]): boolean {
  return contents
    .flatMap(({ options }) => keys.map((key) => options.get(key)))
    .flatMap((list) => (list.isList ? list.items() : list.isAbsent ? [] : list))
    .some((each) => !harmless.test((each.isList ? each.get(0) : each).module ?? ''))
}

/** The rules whose findings are only guesses, and so warnings, because a plugin may rewrite links or headings. */
export function doubtedRules(tree: Tree, config: DocusaurusConfig): NonNullable<SiteConfig['rules']> {
  const { root, folder, packages } = config
  if (!hasRemarkPlugins(config) && root.get('markdown', 'preprocessor').isAbsent) return {}
  const names = [...packages].filter((name) => /remark|rehype|markdown|mdx|^\..*plugin/i.test(name))
  const code = names.map((name) => localCode(tree, folder, name)).join('\n')
  const isNamed = (pattern: RegExp): boolean => names.some((name) => pattern.test(name))
  const changesLinks = /\.url\s*=[^=]/.test(code) || isNamed(/(?<!external-|auto)link|url/i)
  // Docusaurus makes the anchors, so only a plugin that runs before its own can change them.
  const changesHeadings = hasRemarkPlugins(config, [early]) || isNamed(/slug|heading|anchor|include|partial/i)
  const rules = [
    ...(changesLinks ? ['broken-link', 'missing-asset'] : []),
    ...(changesHeadings ? ['broken-anchor', 'undefined-reference'] : []),
  ]
  return Object.fromEntries(rules.map((rule) => [rule, 'warning']))
}
