import type { FindingDetails } from '../../../base/finding.ts'
import { editDistance } from '../../../base/text/nearest.ts'
import { addressOf, hasStandIn } from '../../../formats/http/paths.ts'
import { type Endpoint, pathMatches, sharedSegments } from './endpoint.ts'
import type { ApiSection, SampleRequest } from './sections.ts'

/** What all the pages of an API show about it. */
export interface ApiHabits {
  /** Whether the docs use POST and PUT for each other. */
  postIsPut: boolean
  /** The hosts of the requests that agree with their sections. */
  hosts: Set<string>
}

const saysPostIsPut =
  /\b(?:PUT\b[^.\n]{1,30}\bPOST|POST\b[^.\n]{1,30}\bPUT)\b[^.]{0,60}?(?:synonym|interchangeabl|equivalent|the same|alias)|\b(?:PUT\W{1,9}(?:or\W{1,3})?POST|POST\W{1,9}(?:or\W{1,3})?PUT)\W*\| *`?\//

/** Whether a page says that POST and PUT are the same, or gives both for one path. */
export function treatsPostAsPut(text: string): boolean {
  return text.includes('PUT') && saysPostIsPut.test(text)
}

/** The request that agrees with its section. The section's others may only set things up. */
export function matchingRequest(
  { endpoints, requests }: ApiSection,
  postIsPut = false,
): SampleRequest | undefined {
  return requests.find((request) =>
    endpoints.some((endpoint) => methodMatches(endpoint, request, postIsPut) && callsPath(endpoint, request)),
  )
}

/** The finding for a section none of whose requests agrees with it, at the request that comes closest. */
export function contradictionIn(
  section: ApiSection,
  { postIsPut, hosts }: ApiHabits,
): FindingDetails | undefined {
  if (matchingRequest(section, postIsPut)) return undefined
  const pairs = section.requests.flatMap((request) => {
    const { host, path } = addressOf(request.url)
    return section.endpoints.map((endpoint) => ({
      request,
      endpoint,
      path,
      isSamePath: callsPath(endpoint, request),
      isSameMethod: methodMatches(endpoint, request, postIsPut),
      shared: sharedSegments(endpoint.path, path),
      distance: editDistance(endpoint.path, path, 200),
      isOtherService: hosts.size > 0 && !hosts.has(host),
    }))
  })
  const [closest] = pairs
    .filter(({ isSamePath, shared, isOtherService }) => isSamePath || shared > 0 || !isOtherService)
    .sort(
      (a, b) =>
        Number(b.isSamePath) - Number(a.isSamePath) ||
        b.shared - a.shared ||
        Number(b.isSameMethod) - Number(a.isSameMethod) ||
        a.distance - b.distance,
    )
  if (!closest) return undefined
  const { request, endpoint, path, isSamePath } = closest
  const called = `${request.method} ${path || '/'}`
  return {
    at: isSamePath ? request.methodAt : request.urlAt,
    message: `the example calls ${called}, but its section says ${endpoint.methods.join(' or ')} ${endpoint.path}`,
    target: called,
    suggestion: isSamePath
      ? methodAdvice(request, endpoint)
      : 'correct the path in whichever of the two is wrong',
  }
}

function methodAdvice({ method, impliedBy }: SampleRequest, { methods: [wanted] }: Endpoint): string {
  const cause = impliedBy ? `${impliedBy} makes curl send ${method}: ` : ''
  return `${cause}use --request ${wanted}, or correct the section's method`
}

function callsPath({ path }: Endpoint, { url }: SampleRequest): boolean {
  return pathMatches(path, addressOf(url).path)
}

function methodMatches({ methods }: Endpoint, { method, url }: SampleRequest, postIsPut: boolean): boolean {
  const same = [method]
  if (postIsPut && /^(?:POST|PUT)$/.test(method)) same.push('POST', 'PUT')
  // LIST is no standard method, so an API that has it also takes GET with ?list=true.
  if (method === 'GET' && /(?:^|&)list=/.test(addressOf(url).query)) same.push('LIST')
  return hasStandIn(method) || same.some((each) => methods.includes(each))
}
