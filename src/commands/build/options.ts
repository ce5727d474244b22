import type { Finding, Report } from '../../base/finding.ts'
import type { SiteOptions } from '../../platforms/load.ts'
import type { HostTarget } from '../../render/deploy-targets/targets.ts'

export interface BuildOptions extends SiteOptions {
  /** By default, `out` in the site's folder. */
  out?: string | undefined
  /** Adds this host's own redirect files. */
  target?: HostTarget | undefined
  /** Any error finding fails the build. */
  strict?: boolean | undefined
}

export interface BuildResult {
  /** False when the build failed; the previous export is then as it was. */
  ok: boolean
  /** The absolute path of the export. */
  out: string
  basePath: string
  pages: number
  /** How many of them were not in the cache. */
  rendered: number
  /** All that the check found. */
  report: Report
  /** The findings that failed the build. */
  blockers: Finding[]
  /** What the host cannot do, such as a redirect that it cannot express. */
  notes: string[]
}
