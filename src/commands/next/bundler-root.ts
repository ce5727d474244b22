import { basename, dirname } from 'node:path'
import type { NextConfig } from 'next'
import { isInside } from '../../base/files/paths.ts'
import { packageRoot } from '../../base/runtime/package-paths.ts'

/** Turbopack reads nothing outside its root, and npm installs a checkout as a link to wherever it lies. */
export function bundlerRoot({ turbopack, outputFileTracingRoot }: NextConfig, appRoot: string): NextConfig {
  const isLinked = basename(dirname(packageRoot)) !== 'node_modules'
  if (!isLinked || turbopack?.root || outputFileTracingRoot) return {}
  let root = appRoot
  while (!isInside(root, packageRoot) && root !== dirname(root)) root = dirname(root)
  return { turbopack: { ...turbopack, root } }
}
