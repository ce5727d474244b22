import ipaddr from 'ipaddr.js'

/** Names that only a private network resolves. */
const privateName = /^[^.]*$|\.(?:localhost|localdomain|internal|lan|home\.arpa|consul|svc)$/

/** The host's name or address, without brackets or a final dot. */
export function bareHost(url: URL): string {
  return url.hostname.replace(/^\[|\]$|\.$/g, '')
}

export function isAddress(host: string): boolean {
  return ipaddr.isValid(host)
}

/** Anything but a public unicast address: loopback, private, link-local, multicast or reserved. */
export function isPrivateAddress(text: string): boolean {
  const address = ipaddr.process(text)
  // NAT64 carries an IPv4 address, and is how an IPv6-only network reaches public hosts.
  const translated = address.range() === 'rfc6052' && ipaddr.fromByteArray(address.toByteArray().slice(-4))
  if (translated) return translated.range() !== 'unicast'
  // Public IPv6 addresses all lie in 2000::/3.
  const isAssigned = address.kind() === 'ipv4' || address.match(ipaddr.parseCIDR('2000::/3'))
  return !isAssigned || address.range() !== 'unicast'
}

/** Whether the URL shows, before any lookup, that its host is private. */
export function isPrivateHost(url: URL): boolean {
  const host = bareHost(url)
  return isAddress(host) ? isPrivateAddress(host) : privateName.test(host)
}

export function isLoopbackHost(url: URL): boolean {
  const host = bareHost(url)
  return isAddress(host) ? ipaddr.process(host).range() === 'loopback' : /(?:^|\.)localhost$/.test(host)
}

export function isInRange(host: string, cidr: string): boolean {
  if (!isAddress(host) || !ipaddr.isValidCIDR(cidr)) return false
  const address = ipaddr.process(host)
  const range = ipaddr.parseCIDR(cidr)
  return address.kind() === range[0].kind() && address.match(range)
}
