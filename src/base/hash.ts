import crypto from 'node:crypto'

/** The hash of the source that this engine was compiled from. */
export const engineHash: string = process.env.PLUMBDOC_ENGINE ?? 'source'

/** A list of buffers counts as the one that they would make together. */
export function hashOf(...parts: Array<string | Buffer | Buffer[]>): string {
  // Node has this from 20.12, and it spares the making of an object for each short text.
  if (crypto.hash && parts.length > 0 && parts.every((part) => typeof part === 'string'))
    return crypto.hash('sha1', `${parts.join('\0')}\0`).slice(0, 24)
  const hash = crypto.createHash('sha1')
  for (const part of parts) {
    if (Array.isArray(part)) for (const piece of part) hash.update(piece)
    else hash.update(part)
    hash.update('\0')
  }
  return hash.digest('hex').slice(0, 24)
}
