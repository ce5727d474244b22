import { createHostResolver } from '../links/host-resolver.ts'
import { applyExclusions } from '../tree/exclusions.ts'
import type { Dialect } from './dialect.ts'
import { hashicorp } from './hashicorp.ts'

/** HashiCorp's pages on a host that products share: with exclusion comments, and links across products and versions. */
export const unifiedDialect: Dialect = {
  ...hashicorp,
  name: 'unified',
  prepare: applyExclusions,
  createResolver: createHostResolver,
}
