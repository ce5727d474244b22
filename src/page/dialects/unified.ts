import { createHostResolver } from '../links/host-resolver.ts'
import { assignAnchors } from '../tree/anchors.ts'
import { applyExclusions } from '../tree/exclusions.ts'
import type { Dialect } from './dialect.ts'
import { hashicorp } from './hashicorp.ts'

/** HashiCorp's pages on a host that products share: with exclusion comments, and links across products and versions. */
export const unifiedDialect: Dialect = {
  ...hashicorp,
  name: 'unified',
  prepare: applyExclusions,
  // Its readers are on HashiCorp's site, which lacks the ids that we make up for headings that get none there.
  assignAnchors: (tree) => assignAnchors(tree, { withoutMadeUp: true }),
  createResolver: createHostResolver,
}
