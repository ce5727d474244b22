import { createHash } from 'node:crypto'

/** The hash of the source that this engine was compiled from. */
export const engineHash: string = process.env.PLUMBDOC_ENGINE ?? 'source'

export function hashOf(...parts: Array<string | Buffer>): string {
  const hash = createHash('sha1')
  for (const part of parts) hash.update(part).update('\0')
  return hash.digest('hex').slice(0, 24)
}
