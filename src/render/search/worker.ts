// Feeds Pagefind's process from a thread, because a build seldom lets its own event loop turn.
import type { ChildProcess } from 'node:child_process'
import { subscribe } from 'node:diagnostics_channel'
import { on } from 'node:events'
import { type MessagePort, parentPort } from 'node:worker_threads'
import { Batch } from './batch.ts'
import { catalogFiles, digestOf, type PageDigest, sectionsFile } from './catalog.ts'
import { type SearchPage, searchDocument } from './document.ts'
import { asBuffers, type FolderIndex, type Order, type Request } from './folder-index.ts'
import { metaOf } from './index-files.ts'
import { type Indexed, mergeIndexes } from './merge.ts'

/** How much text Pagefind holds at a time, for which it takes about forty times as much memory. */
const batchCharacters = 1_000_000

interface Folder {
  open?: Batch | undefined
  parts: Promise<Indexed>[]
  digests: Map<string, PageDigest>
}

const port = parentPort as MessagePort
const folders = new Map<string, Folder>()
let heldCharacters = 0

function folderNamed(name: string): Folder {
  const folder = folders.get(name) ?? { parts: [], digests: new Map() }
  folders.set(name, folder)
  return folder
}

function closeBatches(): void {
  for (const folder of folders.values()) {
    const part = folder.open?.finish()
    // `assemble` reports a failure.
    part?.catch(() => {})
    if (part) folder.parts.push(part)
    folder.open = undefined
  }
  heldCharacters = 0
}

async function add(page: SearchPage, key: string): Promise<void> {
  const folder = folderNamed(page.folder)
  const content = searchDocument(page)
  folder.open ??= await Batch.open()
  folder.open.add(key, page.href, content)
  folder.digests.set(key, digestOf(page, content))
  heldCharacters += content.length
  if (heldCharacters > batchCharacters) closeBatches()
}

async function assemble({ folder: name, keys, kept }: Order): Promise<FolderIndex> {
  closeBatches()
  const { parts, digests } = folderNamed(name)
  folders.delete(name)
  const earlier = kept && asBuffers(kept)
  const keptDigests: PageDigest[] = earlier ? JSON.parse(earlier.digests.toString()) : []
  for (const [index, key] of earlier?.keys.entries() ?? []) digests.set(key, keptDigests[index] as PageDigest)
  const ordered = keys.map((key) => digests.get(key) as PageDigest)
  const catalog = catalogFiles(ordered)
  const digestsJson = Buffer.from(JSON.stringify(ordered))

  const keptParts = earlier ? [{ keys: earlier.indexed, files: earlier.files }] : []
  const { keys: indexed, files } = mergeIndexes([...keptParts, ...(await Promise.all(parts))], keys)
  for (const [path, text] of catalog) files.set(path, Buffer.from(text))
  const ids = metaOf(files)?.[1].map(([id]) => id) ?? []
  files.set(
    'sections.json',
    Buffer.from(
      sectionsFile(
        ids,
        indexed.map((key) => digests.get(key) as PageDigest),
      ),
    ),
  )
  return { keys, indexed, digests: digestsJson, files }
}

let isClosing = false

/** Pagefind's client does not notice that its process has died, and would wait for an answer for ever. */
function failWhenPagefindEnds(): void {
  subscribe('child_process', (message) => {
    ;(message as { process: ChildProcess }).process.once('exit', (status, signal) => {
      if (!isClosing) throw new Error(`Pagefind's process ended early, with ${signal ?? `status ${status}`}`)
    })
  })
}

async function serve(): Promise<void> {
  failWhenPagefindEnds()
  const pagefind = await import('pagefind')
  try {
    for await (const [requests] of on(port, 'message') as AsyncIterable<[Request[]]>) {
      for (const request of requests) {
        if (request === null) return
        if ('page' in request) await add(request.page, request.key)
        else port.postMessage(await assemble(request))
      }
    }
  } finally {
    isClosing = true
    await pagefind.close()
  }
}

// A failure ends the thread, and reaches its owner as an error event.
void serve()
