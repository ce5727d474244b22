import { createHash } from 'node:crypto'

/** The hash of the source that this engine was compiled from. */
export const engineHash: string = process.env.PLUMBDOC_ENGINE ?? 'source'

/** A list of buffers counts as the one that they would make together. */
export function hashOf(...parts: Array<string | Buffer | Buffer[]>): string {
  const hash = createHash('sha1')
  for (const part of parts) {
    if (Array.isArray(part)) for (const piece of part) hash.update(piece)
    else hash.update(part)
    hash.update('\0')
  }
  return hash.digest('hex').slice(0, 24)
}
