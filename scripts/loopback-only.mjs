// Keeps this process on this machine. Even with external links off, broken-link-checker follows a redirect anywhere.
import { Socket } from 'node:net'

/** A code that broken-link-checker knows, and that no real connection fails with. */
export const leftMachine = 'ECANCELED'

const { connect } = Socket.prototype

Socket.prototype.connect = function (...args) {
  const [first, second] = args.flat()
  const host = typeof first === 'object' ? first.host : typeof second === 'string' ? second : undefined
  if (!host || ['localhost', '127.0.0.1', '::1'].includes(host)) return connect.apply(this, args)
  const refusal = Object.assign(new Error(`${host} is not on this machine`), {
    code: leftMachine,
    errno: leftMachine,
  })
  Object.assign(this, { connecting: true })
  setImmediate(() => this.destroy(refusal))
  return this
}
