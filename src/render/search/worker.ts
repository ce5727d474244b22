// Feeds Pagefind's process from a thread, because a build seldom lets its own event loop turn.
import { on } from 'node:events'
import { type MessagePort, parentPort } from 'node:worker_threads'
import { close, createIndex, type PagefindIndex } from 'pagefind'
import { catalogFiles, digestOf, type PageDigest } from './catalog.ts'
import { type SearchPage, searchDocument } from './document.ts'

/** Pagefind's own interfaces, which the theme's search dialog replaces. */
const unusedFile = /^pagefind-(?:.*ui\.(?:js|css)|highlight\.js)$/

const port = parentPort as MessagePort
const indexes = new Map<string, PagefindIndex>()
const digests = new Map<string, PageDigest[]>()

function succeeded<Reply extends { errors: string[] }>(reply: Reply): Reply {
  if (reply.errors.length > 0) throw new Error(reply.errors.join('; '))
  return reply
}

/** Takes pages until `null` comes. Their order decides the index's bytes. */
async function addPages(): Promise<void> {
  const additions: Promise<unknown>[] = []
  for await (const [page] of on(port, 'message') as AsyncIterable<[SearchPage | null]>) {
    if (!page) break
    const index = indexes.get(page.folder) ?? (succeeded(await createIndex()).index as PagefindIndex)
    indexes.set(page.folder, index)
    const content = searchDocument(page)
    const added = index.addHTMLFile({ url: page.href, content })
    const known = digests.get(page.folder) ?? []
    digests.set(page.folder, known)
    known.push(digestOf(page, content))
    additions.push(
      added.then(({ errors }) => succeeded({ errors: errors.map((why) => `${page.href}: ${why}`) })),
    )
  }
  await Promise.all(additions)
}

async function collectFiles(): Promise<Map<string, Uint8Array>> {
  const files = new Map<string, Uint8Array>()
  for (const [folder, index] of indexes) {
    const built = index.getFiles()
    for (const [name, text] of catalogFiles(digests.get(folder) ?? []))
      files.set(`${folder}/${name}`, new TextEncoder().encode(text))
    for (const { path, content } of succeeded(await built).files) {
      // Copied, or each small buffer would take its whole pool to the other thread.
      if (!unusedFile.test(path))
        files.set(`${folder}/${path.replaceAll('\\', '/')}`, new Uint8Array(content))
    }
  }
  return files
}

try {
  await addPages()
  port.postMessage(await collectFiles())
} finally {
  await close()
}
