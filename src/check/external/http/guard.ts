import type { LookupAddress } from 'node:dns'
import { bareHost, isAddress, isPrivateAddress, isPrivateHost } from './addresses.ts'
import { Failure, failureOf } from './failure.ts'
import type { Network } from './network.ts'

/** Looks hosts up, once each, and keeps requests away from private addresses. */
export class Guard {
  private readonly lookups = new Map<string, Promise<LookupAddress[] | Failure>>()

  constructor(
    private readonly network: Network,
    private readonly mayBePrivate: (url: URL) => boolean,
  ) {}

  /** The addresses to connect to: none when the URL holds one itself, or a proxy does the connecting. */
  async admit(url: URL, proxy: URL | undefined): Promise<LookupAddress[] | Failure> {
    const host = bareHost(url)
    const isGuarded = !this.mayBePrivate(url)
    if (isGuarded && isPrivateHost(url)) return new Failure('private', `${host} is a private address`)
    if (isAddress(host) || (proxy && !isGuarded)) return []
    const found = await this.lookUp(host)
    // Behind a proxy, public names often resolve only there.
    if (found instanceof Failure) return proxy ? [] : found
    const isRefused = isGuarded && found.some(({ address }) => isPrivateAddress(address))
    return isRefused ? new Failure('private', `${host} resolves to a private address`) : found
  }

  private lookUp(host: string): Promise<LookupAddress[] | Failure> {
    const lookup = this.lookups.get(host) ?? this.lookUpTwice(host)
    this.lookups.set(host, lookup)
    return lookup
  }

  /** One lost packet must not condemn every link to a host. */
  private lookUpTwice(host: string): Promise<LookupAddress[] | Failure> {
    return this.network
      .lookup(host)
      .catch(() => this.network.lookup(host))
      .catch((error) => failureOf(error, undefined))
  }
}
