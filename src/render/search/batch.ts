import type { PagefindIndex } from 'pagefind'
import { fileOf, fragmentFile, type IndexFiles, metaOf, unpack } from './index-files.ts'
import type { Indexed } from './merge.ts'

/** Pagefind's own interfaces, which the theme's search dialog replaces. */
const unusedFile = /^pagefind-(?:.*ui\.(?:js|css)|highlight\.js)$/

/** When a piece of the index cannot be fetched, Pagefind finds nothing and says no more. The dialog must know. */
const withFailuresThrown = (script: Buffer): Buffer =>
  Buffer.from(script.toString().replace('"load_index_chunk")).catch(()=>{})', '"load_index_chunk"))'))

function succeeded<Reply extends { errors: string[] }>(reply: Reply, about = ''): Reply {
  if (reply.errors.length > 0) throw new Error(about + reply.errors.join('; '))
  return reply
}

/** Pages of one language that Pagefind indexes together, in its own process. */
export class Batch {
  /** By address. */
  private readonly keys = new Map<string, string>()
  private readonly additions: Promise<unknown>[] = []

  static async open(): Promise<Batch> {
    const { createIndex } = await import('pagefind')
    return new Batch(succeeded(await createIndex()).index as PagefindIndex)
  }

  private constructor(private readonly index: PagefindIndex) {}

  add(key: string, url: string, content: string): void {
    this.keys.set(url, key)
    const added = this.index.addHTMLFile({ url, content }).then((reply) => succeeded(reply, `${url}: `))
    // `finish` reports a failure.
    added.catch(() => {})
    this.additions.push(added)
  }

  async finish(): Promise<Indexed> {
    const [reply] = await Promise.all([this.index.getFiles(), this.index.deleteIndex(), ...this.additions])
    const files: IndexFiles = new Map(
      succeeded(reply)
        .files.filter(({ path }) => !unusedFile.test(path))
        .map(({ path, content }) => [path.replaceAll('\\', '/'), Buffer.from(content)]),
    )
    for (const name of ['pagefind.js', 'pagefind-worker.js'])
      files.set(name, withFailuresThrown(fileOf(files, name)))
    const pages = metaOf(files)?.[1] ?? []
    if (pages.length === this.keys.size) return { keys: [...this.keys.values()], files }
    // Pagefind has left out the pages that have no words.
    const urls = pages.map(([name]) => JSON.parse(unpack(files, fragmentFile(name)).toString()).url as string)
    return { keys: urls.map((url) => this.keys.get(url) ?? ''), files }
  }
}
