import { closeSync, constants, fstatSync, openSync, readFileSync } from 'node:fs'
import { codeOf, messageOf } from '../errors.ts'
import { limits } from '../limits.ts'

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be'

/** A file's characters as saved, and what it takes to save them the same way again. */
export interface Decoded {
  raw: string
  encoding: Encoding
  hasBom: boolean
}

export class UnreadableFile extends Error {
  /** Its text, if it has only some characters that cannot be read. Those are replaced. */
  approximation?: string

  constructor(
    message: string,
    readonly help?: string,
    readonly line = 1,
    readonly column = 1,
  ) {
    super(message)
  }
}

const saveAsUtf8 = 'save the file as UTF-8'

/** A text file with no byte-order mark and `\n` line ends, however it was saved. Throws `UnreadableFile`. */
export function readText(path: string): string {
  return textFrom(readBytes(path))
}

export function textFrom(bytes: Buffer): string {
  return normalizeLineEnds(decode(bytes).raw)
}

export function normalizeLineEnds(raw: string): string {
  return raw.includes('\r') ? raw.replace(/\r\n?/g, '\n') : raw
}

export function readDecoded(path: string): Decoded {
  return decode(readBytes(path))
}

export function readBytes(path: string, mostBytes: number = limits.fileBytes): Buffer {
  let descriptor: number | undefined
  try {
    // Without the flag, opening a named pipe would wait for a writer.
    descriptor = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK)
    const stats = fstatSync(descriptor)
    if (!stats.isFile()) throw new Error('it is not a regular file')
    if (stats.size > mostBytes) throw new Error(`it is over the limit of ${mostBytes / 2 ** 20} MB`)
    return readFileSync(descriptor)
  } catch (error) {
    throw new UnreadableFile(`the file cannot be read: ${codeOf(error) ?? messageOf(error)}`)
  } finally {
    if (descriptor !== undefined) closeSync(descriptor)
  }
}

export function decode(bytes: Buffer): Decoded {
  const { encoding, bomLength } = sniff(bytes)
  const body = bytes.subarray(bomLength)
  const raw = encoding === 'utf-8' ? body.toString() : new TextDecoder(encoding).decode(body)
  if (raw.includes('\0')) {
    throw unreadableAt(raw, raw.indexOf('\0'), 'the file holds NUL bytes, so it is binary, or UTF-32')
  }
  if (raw.includes('\uFFFD') && !encode({ raw, encoding, hasBom: false }).equals(body)) {
    const cause = encoding === 'utf-8' ? ': it looks like a legacy code page, such as Windows-1252' : ''
    const error = unreadableAt(
      raw,
      raw.indexOf('\uFFFD'),
      `the file is not valid ${encoding.toUpperCase()}${cause}`,
    )
    throw Object.assign(error, { approximation: normalizeLineEnds(raw) })
  }
  return { raw, encoding, hasBom: bomLength > 0 }
}

export function encode({ raw, encoding, hasBom }: Decoded): Buffer {
  const text = hasBom ? `\uFEFF${raw}` : raw
  if (encoding === 'utf-8') return Buffer.from(text)
  const bytes = Buffer.from(text, 'utf16le')
  return encoding === 'utf-16be' ? bytes.swap16() : bytes
}

function sniff(bytes: Buffer): { encoding: Encoding; bomLength: number } {
  const [first, second, third] = bytes
  if (first === 0xef && second === 0xbb && third === 0xbf) return { encoding: 'utf-8', bomLength: 3 }
  if (first === 0xff && second === 0xfe) return { encoding: 'utf-16le', bomLength: 2 }
  if (first === 0xfe && second === 0xff) return { encoding: 'utf-16be', bomLength: 2 }
  // Every format that we read starts with an ASCII character, which UTF-16 pads with a zero byte.
  if (first && second === 0) return { encoding: 'utf-16le', bomLength: 0 }
  if (first === 0 && second) return { encoding: 'utf-16be', bomLength: 0 }
  return { encoding: 'utf-8', bomLength: 0 }
}

function unreadableAt(raw: string, offset: number, message: string): UnreadableFile {
  const lines = normalizeLineEnds(raw.slice(0, offset)).split('\n')
  return new UnreadableFile(message, saveAsUtf8, lines.length, (lines.at(-1)?.length ?? 0) + 1)
}
