import type { Rule } from '../rule.ts'
import { brokenAnchor } from './broken-anchor.ts'
import { brokenLink } from './broken-link.ts'
import { malformedLink } from './malformed-link.ts'
import { missingAsset } from './missing-asset.ts'
import { outsideLink } from './outside-link.ts'
import { redirectedLink } from './redirected-link.ts'
import { undefinedReference } from './undefined-reference.ts'

export const linkRules: Rule[] = [
  brokenLink,
  brokenAnchor,
  redirectedLink,
  missingAsset,
  malformedLink,
  undefinedReference,
  outsideLink,
]
