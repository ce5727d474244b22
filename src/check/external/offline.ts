import { UserError } from '../../base/errors.ts'
import { isLoopbackHost } from './http/addresses.ts'
import { Failure } from './http/failure.ts'
import type { Journey } from './http/follower.ts'
import type { Network } from './http/network.ts'

/** Reserved and always registered. It is looked up, never requested. */
const controlName = 'example.com'
/** So many hosts out of reach, and none in reach, is no coincidence. */
const manyHosts = 3

/** Throws when nothing answered and the finding lies with this machine, not with the links. */
export async function requireNetwork(journeys: Array<Journey<unknown>>, network: Network): Promise<void> {
  const silent = new Map<string, Failure>()
  for (const { hops, url, end } of journeys) {
    if (hops.length > 0 || !(end instanceof Failure)) return
    if (end.kind === 'private' || (isLoopbackHost(url) && end.kind !== 'no-proxy')) continue
    if (!['no-host', 'unreachable', 'no-proxy'].includes(end.kind)) return
    if (!silent.has(url.host)) silent.set(url.host, end)
  }
  const failures = [...silent.values()]
  if (failures.length === 0) return
  const proxyFailure = failures.find(({ kind }) => kind === 'no-proxy')
  const unreachable = failures.filter(({ kind }) => kind === 'unreachable')
  // With no network, some systems say that every name does not exist.
  if (!proxyFailure && unreachable.length < manyHosts && (await resolves(controlName, network))) return
  const reason = (proxyFailure ?? unreachable[0])?.reason ?? 'no name can be looked up'
  throw new UserError(
    `there is no network (${reason}), so no external link was checked. Connect, set HTTPS_PROXY, or run without --external.`,
  )
}

function resolves(name: string, network: Network): Promise<boolean> {
  return network.lookup(name).then(
    () => true,
    () => false,
  )
}
