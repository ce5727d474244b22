/// <reference types="node" preserve="true" />
export type {
  Edit,
  Finding,
  FindingDetails,
  FindingDetails as Problem,
  Report,
  Severity,
  Summary,
} from './base/finding.ts'
export type { Location } from './base/text/location.ts'
export {
  type Config,
  defineConfig,
  defineRule,
  type Page,
  type PageContext,
  type Rule,
  type Site,
  type SiteContext,
} from './check/rules/custom.ts'
export type { RuleExample } from './check/rules/rule.ts'
export { build } from './commands/build/api.ts'
export type { BuildOptions, BuildResult } from './commands/build/options.ts'
export { type CheckOptions, check } from './commands/check/api.ts'
export { type CrawlOptions, crawl } from './commands/crawl/api.ts'
