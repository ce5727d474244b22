import { createHash } from 'node:crypto'

/** The files that pages share. Each is named by its content, so a host may cache it for ever. */
export class Assets {
  readonly files = new Map<string, string | Buffer>()
  readonly #basePath: string

  constructor(basePath: string) {
    this.#basePath = basePath
  }

  /** Adds a file such as `site.css`, and gives its URL. */
  add(name: string, content: string): string {
    const hash = createHash('sha256').update(content).digest('hex').slice(0, 10)
    const path = `_plumbdoc/${name.replace('.', `-${hash}.`)}`
    this.files.set(path, content)
    return `${this.#basePath}/${path}`
  }
}
