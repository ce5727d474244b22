import { nearest } from '../../../base/text/nearest.ts'

/** The name that was probably meant: a misspelling, or the only one with more words or fewer, as `token_ttl` for `ttl`. */
export function nearName(written: string, names: string[]): string | undefined {
  const extend = (short: string, long: string): boolean =>
    short.length > 2 && (long.startsWith(`${short}_`) || long.endsWith(`_${short}`))
  const [related, another] = names.filter((name) => extend(written, name) || extend(name, written))
  return nearest(written, names) ?? (another === undefined ? related : undefined)
}
