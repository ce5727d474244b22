import type { Rule } from '../rule.ts'
import { draftPublished } from './draft-published.ts'
import { navDuplicate } from './nav-duplicate.ts'
import { navInvalid } from './nav-invalid.ts'
import { navMissingPage } from './nav-missing-page.ts'
import { orphanPage } from './orphan-page.ts'
import { productInvalid } from './product-invalid.ts'
import { routeCollision } from './route-collision.ts'
import { unportableUrl } from './unportable-url.ts'

export const navRules: Rule[] = [
  navInvalid,
  navMissingPage,
  navDuplicate,
  orphanPage,
  routeCollision,
  unportableUrl,
  draftPublished,
  productInvalid,
]
