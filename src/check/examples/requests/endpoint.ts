import { hasStandIn, segmentMatches, segmentsOf } from '../../../formats/http/paths.ts'

/** What a page says that a call looks like. */
export interface Endpoint {
  methods: string[]
  /** As written, without a host or a query. */
  path: string
}

const version = /^v\d[\w.]*$/i
const optionalPart = /\(([^()]*)\)\??|\[(\/[^[\]]*|\.[^[\]]*|[^[\]]*\/)\]|\{(\w+(?:,\w+)+)\}/
const bareParameter = /^[A-Z][A-Z\d_-]+$|_id$/
const mostSpellings = 64

/** Whether a request's path calls an endpoint. Docs often leave a prefix such as `/v1` or a mount out of one of the two. */
export function pathMatches(template: string, path: string): boolean {
  const written = segmentsOf(path)
  const isVersioned = written.some((segment) => version.test(segment))
  return spellingsOf(template).some((spelling) => {
    const wanted = segmentsOf(spelling)
    const prefix = wanted.slice(0, 3).findIndex((segment) => version.test(segment)) + 1
    const starts = [0, Number(wanted[0] === 'api'), isVersioned ? Math.max(0, prefix - 1) : prefix]
    return starts.some((start) => endsWith(written, wanted.slice(start)))
  })
}

/** How many of an endpoint's own words a path has too. */
export function sharedSegments(template: string, path: string): number {
  const written = new Set(segmentsOf(path))
  return segmentsOf(template).filter((each) => written.has(each) && each !== 'api' && !version.test(each))
    .length
}

/** Every path that one with optional parts or choices stands for, such as `/keys(/:id)` or `/(pem|der)`. */
function spellingsOf(template: string): string[] {
  const done: string[] = []
  const open = [template]
  for (let path = open.pop(); path !== undefined && done.length < mostSpellings; path = open.pop()) {
    const found = optionalPart.exec(path)
    if (!found) {
      done.push(path)
      continue
    }
    const [before, after] = [path.slice(0, found.index), path.slice(found.index + found[0].length)]
    for (const choice of ['', ...found.slice(1).join('').split(/[|,]/)]) open.push(before + choice + after)
  }
  return done
}

function endsWith(written: string[], wanted: string[]): boolean {
  if (wanted.length === 0) return written.every((segment) => segment === 'api' || version.test(segment))
  // The places in the request that the endpoint's segments so far can lead to.
  let places = [...written.keys()]
  for (const segment of wanted) {
    const next = places
      .filter((place) => place < written.length && matchesAny(segment, written[place] as string))
      .map((place) => place + 1)
    const [first] = next
    const spans = first !== undefined && isParameter(segment)
    places = spans ? Array.from({ length: written.length - first + 1 }, (_, index) => first + index) : next
  }
  return places.includes(written.length)
}

function matchesAny(template: string, written: string): boolean {
  return (
    bareParameter.test(template) ||
    segmentMatches(template, written) ||
    template.split('|').some((choice) => segmentMatches(choice, written))
  )
}

/** Its value may hold slashes, as the path of a file or a secret does. */
function isParameter(segment: string): boolean {
  return hasStandIn(segment) && !/(?:^\W*|[_-])(?:uu)?id\W*$|[a-z]I[dD]\W*$/.test(segment)
}
