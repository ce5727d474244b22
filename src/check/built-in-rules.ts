import { contentRules } from './rules/content/index.ts'
import { exampleRules } from './rules/examples/index.ts'
import { externalRules } from './rules/external/index.ts'
import { linkRules } from './rules/links/index.ts'
import { navRules } from './rules/nav/index.ts'
import { redirectRules } from './rules/redirects/index.ts'
import type { Rule } from './rules/rule.ts'

/** Every rule, in the order that the manual lists them. Each family keeps its own list. */
export const builtInRules: Rule[] = [
  ...linkRules,
  ...contentRules,
  ...navRules,
  ...redirectRules,
  ...exampleRules,
  ...externalRules,
]
