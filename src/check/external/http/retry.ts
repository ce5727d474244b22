const firstRetryMs = 500

/** Reads `Retry-After`, in seconds or as a date. */
export function retryAfterMs(header: string | undefined, now = Date.now()): number | undefined {
  if (header === undefined) return undefined
  if (/^\s*\d+(?:\.\d+)?\s*$/.test(header)) return Number(header) * 1000
  // An HTTP date is in GMT, even in the form that does not say so.
  const hasZone = /\b(?:GMT|UTC?|[ECMP][SD]T)\b|:\d\d(?:\.\d+)? ?(?:Z|[+-]\d\d:?\d\d)/i.test(header)
  const zoned = hasZone ? header : header.trim() + (/\dT\d/.test(header) ? 'Z' : ' GMT')
  const date = /\d:\d\d:\d\d/.test(header) ? Date.parse(zoned) : Number.NaN
  return Number.isNaN(date) ? undefined : Math.max(0, date - now)
}

/** Doubles with each attempt. The jitter keeps requests that failed together from returning together. */
export function backOffMs(attempt: number): number {
  return Math.min(16, 2 ** attempt) * firstRetryMs * (0.5 + Math.random())
}

/** Statuses that say "not now". */
export function mayPass(status: number): boolean {
  return [408, 425, 429].includes(status) || (status >= 500 && status < 600 && status !== 501)
}
