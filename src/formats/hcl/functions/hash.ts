import { createHash } from 'node:crypto'
import { asString } from '../values/convert.ts'
import { fail } from '../values/value.ts'
import { type Definition, fixed, type Library } from './definition.ts'

/** From RFC 4122, appendix C. */
const namespaces = new Map([
  ['dns', '6ba7b810-9dad-11d1-80b4-00c04fd430c8'],
  ['url', '6ba7b811-9dad-11d1-80b4-00c04fd430c8'],
  ['oid', '6ba7b812-9dad-11d1-80b4-00c04fd430c8'],
  ['x500', '6ba7b814-9dad-11d1-80b4-00c04fd430c8'],
])

const digest = (algorithm: string, encoding: 'hex' | 'base64' = 'hex'): Definition =>
  fixed([asString], (text) => createHash(algorithm).update(text).digest(encoding))

export const hashFunctions: Library = {
  base64sha256: digest('sha256', 'base64'),
  base64sha512: digest('sha512', 'base64'),
  md5: digest('md5'),
  sha1: digest('sha1'),
  sha256: digest('sha256'),
  sha512: digest('sha512'),
  uuidv5: fixed([asString, asString], uuidv5),
}

function uuidv5(namespace: string, name: string): string {
  const hex = (namespaces.get(namespace) ?? namespace).replace(/^urn:uuid:|[{}-]/g, '')
  if (!/^[\da-f]{32}$/i.test(hex)) fail(`${namespace} is neither a UUID nor dns, url, oid or x500`)
  const bytes = createHash('sha1').update(hex, 'hex').update(name).digest()
  bytes.writeUInt8((bytes.readUInt8(6) & 0x0f) | 0x50, 6)
  bytes.writeUInt8((bytes.readUInt8(8) & 0x3f) | 0x80, 8)
  return bytes.toString('hex', 0, 16).replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-')
}
