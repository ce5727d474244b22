import { pipeline, type Readable } from 'node:stream'
import { createBrotliDecompress, createUnzip } from 'node:zlib'
import { headerOf, type Response } from './network.ts'

/** `all` reads to the end. `start` reads what comes at once, which lets the connection be used again. */
export type Extent = 'all' | 'start'

export interface Body {
  bytes: Buffer
  /** False when it was too long or too slow, or broke off. */
  isComplete: boolean
}

const byteLimits: Record<Extent, number> = { all: 16 * 2 ** 20, start: 256 * 1024 }
const startMs = 1000

export async function readBody(response: Response, extent: Extent): Promise<Body> {
  const stream = decompressed(response)
  const chunks: Buffer[] = []
  let length = 0
  const timer = extent === 'start' ? setTimeout(() => stream.destroy(), startMs) : undefined
  const isComplete = await new Promise<boolean>((resolve) => {
    stream.on('end', () => resolve(true))
    stream.on('error', () => resolve(false))
    stream.on('close', () => resolve(false))
    stream.on('data', (chunk: Buffer) => {
      chunks.push(chunk)
      length += chunk.length
      if (length > byteLimits[extent]) stream.destroy()
    })
  })
  clearTimeout(timer)
  return { bytes: Buffer.concat(chunks), isComplete }
}

function decompressed({ headers, body }: Response): Readable {
  const encoding = headerOf(headers, 'content-encoding')?.toLowerCase() ?? ''
  if (!/^(?:(?:x-)?gzip|deflate|br)$/.test(encoding)) return body
  // An error reaches the last stream too, where the reader listens.
  return pipeline(body, encoding === 'br' ? createBrotliDecompress() : createUnzip(), () => {})
}

/** Decodes as a browser would: by byte-order mark, then by header, then by what the text declares. */
export function textOf(bytes: Buffer, contentType: string): string {
  const start = bytes.toString('latin1', 0, 1024)
  const marks = { '\xef\xbb\xbf': 'utf-8', '\xff\xfe': 'utf-16le', '\xfe\xff': 'utf-16be' }
  const label =
    Object.entries(marks).find(([mark]) => start.startsWith(mark))?.[1] ??
    /charset=["']?([\w-]+)/i.exec(contentType)?.[1] ??
    /<(?:meta[^>]+charset|\?xml[^>]+encoding)=["']?(?!utf-16)([\w-]+)/i.exec(start)?.[1]
  try {
    return new TextDecoder(label).decode(bytes)
  } catch {
    return bytes.toString()
  }
}

export function isHtml(contentType: string): boolean {
  return /^\s*(?:text\/html|application\/xhtml\+xml)/i.test(contentType)
}
