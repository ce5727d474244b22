import type { RedirectRule } from '../../formats/redirects/rule.ts'

export interface HostInput {
  /** In order, without those that loop or can never match. */
  rules: RedirectRule[]
  basePath: string
  /** Whether a served path has a page of its own. */
  isPage(path: string): boolean
}

export interface HostOutput {
  /** By path from `out/`. */
  files: Record<string, string>
  notes: string[]
}

export type Host = (input: HostInput) => HostOutput

export function noteOn({ sourceAt, written }: RedirectRule, remark: string): string {
  return `${sourceAt.file}:${sourceAt.line}: ${written.source} ${remark}`
}

export function cannotExpress(host: string, rule: RedirectRule, reason: string): string {
  const fallback = rule.conditional ? 'it is left out' : 'the browser applies it instead'
  return noteOn(rule, `cannot be written for ${host}, which ${reason}; ${fallback}`)
}

export const noConditions = 'has no form for its has or missing conditions'

/** For a host that looks for its file at the root of what is published. */
export function placementNotes(file: string, basePath: string): string[] {
  return basePath
    ? [`publish the export as the folder ${basePath}/, and move ${file} up to the root of the site`]
    : []
}
