import * as v from 'valibot'

const seconds = v.pipe(v.number(), v.minValue(0), v.maxValue(86_400))
const wholeNumber = (least: number, most: number): v.GenericSchema<number> =>
  v.pipe(v.number(), v.integer(), v.minValue(least), v.maxValue(most))

const pace = {
  /** Requests in flight to one host. */
  concurrency: v.optional(wholeNumber(1, 256)),
  /** Seconds between the starts of two requests to one host. */
  interval: v.optional(seconds),
  /** Seconds that one URL may take, from connecting to the last byte. */
  timeout: v.optional(v.pipe(seconds, v.gtValue(0))),
  /** Statuses that count as fine, besides 200 to 299. */
  accept: v.optional(v.array(wholeNumber(100, 999))),
}

const hostName = v.pipe(
  v.string(),
  v.check(
    (host) => !/[/*@?#\s]/.test(host) && URL.canParse(`http://${host}`),
    'must be a host, such as github.com or localhost:8080',
  ),
)
const headerName = v.pipe(v.string(), v.regex(/^[\w!#$%&'*+.^`|~-]+$/, 'must be the name of a header'))

export const externalSchema = v.strictObject({
  ...pace,
  /** URLs that are never requested: hosts or prefixes, in which `*` is any text, or regular expressions. */
  exclude: v.optional(v.array(v.union([v.pipe(v.string(), v.nonEmpty()), v.instance(RegExp)]))),
  /** Further attempts after a failure that may pass. */
  retries: v.optional(wholeNumber(0, 10)),
  /** The most seconds to wait for a host that limits requests. */
  maxWait: v.optional(seconds),
  /** How long a success is remembered. */
  cacheHours: v.optional(v.pipe(v.number(), v.minValue(0))),
  hosts: v.optional(
    v.record(
      hostName,
      v.strictObject({
        ...pace,
        /** `${NAME}` in a value is read from the environment. */
        headers: v.optional(v.record(headerName, v.string())),
      }),
    ),
  ),
})

export type ExternalConfig = v.InferInput<typeof externalSchema>
