import { codeOf } from '../../../base/errors.ts'

export type FailureKind =
  | 'no-host'
  /** The name could not be looked up, or no route leads to the address. */
  | 'unreachable'
  | 'no-proxy'
  | 'certificate'
  | 'connection'
  | 'timeout'
  | 'limited'
  | 'private'
  | 'excluded'
  | 'loop'
  | 'protocol'

/** Why a request got no answer that can be judged. */
export class Failure {
  constructor(
    readonly kind: FailureKind,
    readonly reason: string,
  ) {}
}

/** The exchange never began or broke off, which another attempt may fix. */
export function isLostContact({ kind }: Failure): boolean {
  return kind === 'connection' || kind === 'unreachable' || kind === 'no-proxy'
}

const known: Record<string, [FailureKind, string]> = {
  ENOTFOUND: ['no-host', 'the host does not exist'],
  EAI_AGAIN: ['unreachable', 'the name server did not answer'],
  EAI_FAIL: ['unreachable', 'the name server failed'],
  ENETUNREACH: ['unreachable', 'the network is unreachable'],
  ENETDOWN: ['unreachable', 'the network is down'],
  EHOSTUNREACH: ['unreachable', 'the host is unreachable'],
  ETIMEDOUT: ['unreachable', 'connecting timed out'],
  UND_ERR_CONNECT_TIMEOUT: ['unreachable', 'connecting timed out'],
  ECONNREFUSED: ['connection', 'the connection was refused'],
  ECONNRESET: ['connection', 'the connection was reset'],
  EPIPE: ['connection', 'the connection was reset'],
  UND_ERR_SOCKET: ['connection', 'the connection was closed with no reply'],
  CERT_HAS_EXPIRED: ['certificate', 'its certificate has expired'],
  CERT_NOT_YET_VALID: ['certificate', 'its certificate is not valid yet'],
  CERT_REVOKED: ['certificate', 'its certificate is revoked'],
  DEPTH_ZERO_SELF_SIGNED_CERT: ['certificate', 'its certificate is self-signed'],
  SELF_SIGNED_CERT_IN_CHAIN: ['certificate', 'its certificate comes from an unknown authority'],
  ERR_TLS_CERT_ALTNAME_INVALID: ['certificate', 'its certificate is for another host'],
  UND_ERR_PRX_TLS: ['certificate', 'its certificate is for another host'],
  // Browsers fetch a missing intermediate certificate, so readers may well get through.
  UNABLE_TO_VERIFY_LEAF_SIGNATURE: ['protocol', 'its certificate chain is incomplete'],
  UNABLE_TO_GET_ISSUER_CERT_LOCALLY: ['protocol', 'its certificate chain is incomplete'],
}

export function failureOf(error: unknown, proxy: URL | undefined): Failure {
  const code = codeOf(error) ?? 'unknown error'
  const [kind, reason] = known[code] ?? ['protocol', `the exchange failed (${code})`]
  if (!proxy) return new Failure(kind, reason)
  // Only the proxy is looked up and connected to from here, so these are its findings.
  if (kind === 'no-host' || kind === 'unreachable' || code === 'ECONNREFUSED') {
    return new Failure('no-proxy', `the proxy ${proxy.host} cannot be reached: ${reason}`)
  }
  const status = error instanceof Error && /^Proxy .*\((\d+)\)/.exec(error.message)?.[1]
  if (!status) return new Failure(kind, reason)
  return new Failure(
    status === '407' ? 'no-proxy' : 'connection',
    `the proxy ${proxy.host} answered ${status}`,
  )
}
