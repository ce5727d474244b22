import type { Rule } from '../rule.ts'
import { redirectChain } from './redirect-chain.ts'
import { redirectDeadEnd } from './redirect-dead-end.ts'
import { redirectHidesPage } from './redirect-hides-page.ts'
import { redirectInvalid } from './redirect-invalid.ts'
import { redirectLoop } from './redirect-loop.ts'
import { redirectUnreachable } from './redirect-unreachable.ts'
import { removedUrl } from './removed-url.ts'

export const redirectRules: Rule[] = [
  redirectInvalid,
  redirectLoop,
  redirectDeadEnd,
  redirectHidesPage,
  redirectChain,
  redirectUnreachable,
  removedUrl,
]
