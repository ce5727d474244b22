import type { Dialect } from '../../../page/dialect.ts'
import { assignAnchors } from '../../../page/tree/anchors.ts'
import { hashicorp } from '../dialect.ts'
import { applyExclusions } from './exclusions.ts'
import { createMonorepoResolver } from './resolver.ts'

/** HashiCorp's pages on a host that products share: with exclusion comments, and links across products and versions. */
export const unifiedDialect: Dialect = {
  ...hashicorp,
  name: 'unified',
  prepare: applyExclusions,
  // Its readers are on HashiCorp's site, which lacks the ids that we make up for headings that get none there.
  assignAnchors: (tree) => assignAnchors(tree, { withoutMadeUp: true }),
  createResolver: createMonorepoResolver,
}
