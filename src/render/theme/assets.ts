import { createHash } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { distFolder } from '../../base/runtime/package-paths.ts'

/** Reads a style sheet or script that was made when the package was compiled. */
export const readShellFile = (name: string): string => readFileSync(join(distFolder, 'shell', name), 'utf8')

/** The files that pages share. Each is named by its content, so a host may cache it for ever. */
export class Assets {
  readonly files = new Map<string, string | Buffer>()
  readonly #basePath: string

  constructor(basePath: string) {
    this.#basePath = basePath
  }

  /** Adds a file such as `site.css`, and gives its URL. */
  add(name: string, content: string | Buffer = readShellFile(name)): string {
    const hash = createHash('sha256').update(content).digest('hex').slice(0, 10)
    const path = `_plumbdoc/${name.replace('.', `-${hash}.`)}`
    this.files.set(path, content)
    return `${this.#basePath}/${path}`
  }
}
