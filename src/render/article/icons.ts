import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { distFolder } from '../../base/runtime/package-paths.ts'

let icons: Map<string, string> | undefined

/** An icon as SVG, or nothing for an unknown name. */
export function iconSvg(name: string): string | undefined {
  icons ??= new Map(Object.entries(JSON.parse(readFileSync(join(distFolder, 'icons.json'), 'utf8'))))
  return icons.get(name)
}
