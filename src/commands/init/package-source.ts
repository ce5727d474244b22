import { readFileSync } from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import { relativeFile } from '../../base/files/paths.ts'
import { packageRoot } from '../../base/runtime/package-paths.ts'

/** What a package.json in `root` must ask for to get this plumbdoc, which may come from no registry. */
export function packageSource(root: string): string {
  const local = (path: string): string => `file:${relativeFile(root, path)}`
  if (basename(dirname(packageRoot)) !== 'node_modules') return local(packageRoot)
  const owner = dirname(dirname(packageRoot))
  // The package is on no registry, so a version alone would ask for a stranger's.
  const source = sourceAskedIn(owner) ?? `file:${packageRoot}`
  return source.startsWith('file:') ? local(resolve(owner, source.slice('file:'.length))) : source
}

function sourceAskedIn(folder: string): string | undefined {
  try {
    const { dependencies, devDependencies } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))
    return devDependencies?.plumbdoc ?? dependencies?.plumbdoc
  } catch {
    // A global install has no package.json above it.
    return undefined
  }
}
