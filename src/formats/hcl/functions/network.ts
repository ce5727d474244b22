import { createRequire } from 'node:module'
import { asBigInteger, asInteger, asString } from '../values/convert.ts'
import { fail, list, unknowable, type Value } from '../values/value.ts'
import { asIs, fixed, type Library, variadic } from './definition.ts'

// Importing a CommonJS package takes several times as long as requiring it.
const ipaddr: typeof import('ipaddr.js') = createRequire(import.meta.url)('ipaddr.js')

interface Network {
  first: bigint
  prefix: number
  /** The bits in an address: 32 or 128. */
  width: number
}

const sizeOf = ({ width, prefix }: Network): bigint => 1n << BigInt(width - prefix)

export const networkFunctions: Library = {
  cidrhost: fixed([asNetwork, asBigInteger], (network, host) => {
    const offset = host < 0n ? sizeOf(network) + host : host
    if (offset < 0n || offset >= sizeOf(network)) fail(`the network has no host ${host}`)
    return address(network.first + offset, network.width)
  }),
  cidrnetmask: fixed([asNetwork], (network) =>
    network.width === 32
      ? address((1n << 32n) - sizeOf(network), 32)
      : unknowable('the mask of an IPv6 network'),
  ),
  cidrsubnet: fixed([asNetwork, asInteger, asBigInteger], (network, bits, number) => {
    const subnet = narrowed(network, bits)
    if (number < 0n) unknowable('a negative subnet number')
    if (number >= 1n << BigInt(bits)) fail(`${bits} more bits give no subnet ${number}`)
    return notation({ ...subnet, first: network.first + number * sizeOf(subnet) })
  }),
  cidrsubnets: variadic(asIs, ([prefix = null, ...extensions]) => {
    const network = asNetwork(prefix)
    let free = network.first
    const allocate = (bits: number): string => {
      if (bits < 1) fail('a subnet needs at least one more bit')
      const subnet = narrowed(network, bits)
      const size = sizeOf(subnet)
      const first = ((free + size - 1n) / size) * size
      free = first + size
      return free > network.first + sizeOf(network)
        ? fail('the subnets do not fit')
        : notation({ ...subnet, first })
    }
    return list(extensions.map(asInteger).map(allocate))
  }),
}

function asNetwork(value: Value): Network {
  const text = asString(value)
  if (/(?:^|\.)0\d|:.*\.|^::ffff:/i.test(text)) unknowable('an address that products read differently')
  if (!ipaddr.isValidCIDR(text) || !/:|^(?:\d+\.){3}\d+\//.test(text))
    fail(`"${text}" is not in CIDR notation`)
  const [parsed, prefix] = ipaddr.parseCIDR(text)
  const bytes = Buffer.from(parsed.toByteArray())
  const hostBits = BigInt(bytes.length * 8 - prefix)
  return {
    first: (BigInt(`0x${bytes.toString('hex')}`) >> hostBits) << hostBits,
    prefix,
    width: bytes.length * 8,
  }
}

function narrowed(network: Network, bits: number): Network {
  if (network.prefix + bits > network.width) fail(`a /${network.prefix} has no room for ${bits} more bits`)
  if (bits < 0 || bits > 32) unknowable('an extension that only some products allow')
  return { ...network, prefix: network.prefix + bits }
}

function address(number: bigint, width: number): string {
  const bytes = Buffer.from(number.toString(16).padStart(width / 4, '0'), 'hex')
  return ipaddr.fromByteArray([...bytes]).toString()
}

const notation = ({ first, prefix, width }: Network): string => `${address(first, width)}/${prefix}`
