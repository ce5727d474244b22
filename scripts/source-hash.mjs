import { createHash } from 'node:crypto'
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'

export const root = resolve(fileURLToPath(new URL('..', import.meta.url)))

export function hashOf(paths) {
  const hash = createHash('sha256')
  const add = (path) => {
    const absolute = join(root, path)
    if (!existsSync(absolute)) return
    if (statSync(absolute).isFile()) hash.update(path).update(readFileSync(absolute))
    else for (const name of readdirSync(absolute).sort()) add(`${path}/${name}`)
  }
  for (const path of paths) add(path)
  return hash.digest('hex').slice(0, 16)
}

/** Changes whenever dist/ could: with the source, with what compiles it, and with the settings of either. */
export const sourceHash = () =>
  hashOf(['src', 'components', 'scripts', 'package.json', 'package-lock.json', 'tsconfig.json'])
