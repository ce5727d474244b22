import type { RedirectRule } from '../../formats/redirects/rule.ts'

export interface TargetInput {
  /** In order, without those that loop or can never match. */
  rules: RedirectRule[]
  basePath: string
  /** Whether a served path has a page of its own. */
  isPage(path: string): boolean
  /** The served paths of the site's pages. */
  pagePaths: string[]
  /** Tells the user that the host's file lacks a rule. The remark follows the rule's source. */
  leaveOut(rule: RedirectRule, remark: string): void
}

export interface TargetOutput {
  /** By path from `out/`. */
  files: Record<string, string>
  notes: string[]
}

export type DeployTarget = (input: TargetInput) => TargetOutput

export function cannotExpress(host: string, reason: string): string {
  return `cannot be written for ${host}, which ${reason}`
}

export const noConditions = 'has no form for its has or missing conditions'

/** For a host that looks for its file at the root of what is published. */
export function placementNotes(file: string, basePath: string): string[] {
  return basePath
    ? [`publish the export as the folder ${basePath}/, and move ${file} up to the root of the site`]
    : []
}
