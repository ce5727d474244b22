import type { PagefindIndex } from 'pagefind'
import { messageOf, UserError } from '../errors.ts'
import { type SearchPage, searchDocument } from './document.ts'
import { searchFolderOf } from './folder.ts'

export type { SearchPage } from './document.ts'
export { searchFolder } from './folder.ts'

export interface SearchIndex {
  add(page: SearchPage): void
  /** The index's files, by path from the export's root. */
  finish(): Promise<Map<string, Buffer>>
}

/** Pagefind's own interfaces, which the theme's search dialog replaces. */
const unusedFile = /^pagefind-(?:.*ui\.(?:js|css)|highlight\.js)$/

function succeeded<Reply extends { errors: string[] }>(reply: Reply): Reply {
  if (reply.errors.length > 0) throw new Error(reply.errors.join('; '))
  return reply
}

/** Pagefind indexes in a process of its own, while the caller goes on rendering. */
export async function startSearchIndex(): Promise<SearchIndex> {
  const { createIndex } = await import('pagefind')
  const failure = (error: unknown): UserError =>
    new UserError(`The search index could not be built: ${messageOf(error)}`)
  const open = async (): Promise<PagefindIndex> => succeeded(await createIndex()).index as PagefindIndex
  const latest = await open().catch((error) => Promise.reject(failure(error)))
  const indexes = new Map([['', Promise.resolve(latest)]])
  const additions: Promise<unknown>[] = []

  function add(page: SearchPage): void {
    const file = { url: page.href, content: searchDocument(page) }
    const index = indexes.get(page.version) ?? open()
    indexes.set(page.version, index)
    // Sent at once where it can be, since the caller may not yield before its last page.
    const sent = page.version ? index.then((opened) => opened.addHTMLFile(file)) : latest.addHTMLFile(file)
    const checked = sent.then(succeeded)
    // `finish` reports a failure.
    checked.catch(() => {})
    additions.push(checked)
  }

  async function collect(): Promise<Map<string, Buffer>> {
    await Promise.all(additions)
    const files = new Map<string, Buffer>()
    for (const [version, opening] of indexes) {
      const index = await opening
      for (const { path, content } of succeeded(await index.getFiles()).files) {
        if (unusedFile.test(path)) continue
        files.set(`${searchFolderOf(version)}/${path.replaceAll('\\', '/')}`, Buffer.from(content))
      }
      await index.deleteIndex()
    }
    return files
  }

  return { add, finish: () => collect().catch((error) => Promise.reject(failure(error))) }
}
