import type { Location } from '../../base/text/location.ts'

/** A valid redirect, with Next.js semantics. */
export interface RedirectRule {
  /** A path-to-regexp 6 pattern. */
  source: string
  destination: string
  status: number
  /** The rule has `has` or `missing`, so it applies to some requests only. */
  conditional: boolean
  /** Those conditions, for a host that can apply them. */
  conditions?: { has?: unknown[]; missing?: unknown[] }
  /** The rule has `basePath: false`: its paths are from the host's root. */
  ignoresBasePath?: true
  /** The source and destination as they stand in the file, before any base path was added. */
  written: { source: string; destination: string }
  /** Where the text of each stands, inside its quotes. For a computed rule, the nearest line known. */
  sourceAt: Location
  destinationAt: Location
}
