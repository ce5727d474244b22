import type { Location } from '../../../base/text/location.ts'
import { type CurlRequest, curlRequestsIn } from '../../../formats/shell/curl.ts'
import type { Word } from '../../../formats/shell/words.ts'
import type { CodeBlock, ParsedPage } from '../../../page/tree/facts.ts'
import { nodesOf, textOf } from '../../../page/tree/nodes.ts'
import { closedBlocks, placeIn } from '../finding.ts'
import { shellLanguages } from '../languages.ts'
import type { Endpoint } from './endpoint.ts'
import { endpointsIn, endpointsStatedBy } from './statements.ts'

/** A request as an example makes it. */
export interface SampleRequest extends Pick<CurlRequest, 'method' | 'impliedBy'> {
  url: string
  urlAt: Location
  methodAt: Location
}

/** A part of a page, with the endpoints that it states and the requests that it shows. */
export interface ApiSection {
  endpoints: Endpoint[]
  requests: SampleRequest[]
}

interface Outline extends ApiSection {
  depth: number
  parent: Outline | undefined
}

/** Such a heading names a part of the section before it, at whatever level it is written. */
const partHeading =
  /^(?:(?:sample|example|http|curl|api|query|path|request) +)*(?:samples?|examples?|requests?|responses?|payloads?|body|parameters|endpoints?|url|usage|curl)\W*$/i

/** Each request goes to the innermost section around it that states an endpoint. */
export function apiSectionsOf(
  page: Pick<ParsedPage, 'tree' | 'codeBlocks' | 'facts' | 'frontMatter'>,
): ApiSection[] {
  const { api, openapi } = page.frontMatter?.fields ?? {}
  const stated = [api, openapi].flatMap((field) => (typeof field === 'string' ? endpointsIn([field]) : []))
  let current: Outline = { depth: 0, parent: undefined, endpoints: stated, requests: [] }
  const sections = [current]
  const closed = new Set(closedBlocks(page))
  let blocks = 0
  for (const node of nodesOf(page.tree)) {
    const endpoints = endpointsStatedBy(node)
    if (node.type === 'heading' && !partHeading.test(textOf(node).trim())) {
      let parent = current
      while (parent.parent && parent.depth >= node.depth) parent = parent.parent
      current = { depth: node.depth, parent, endpoints: [], requests: [] }
      sections.push(current)
    }
    current.endpoints.push(...endpoints)
    const block = node.type === 'code' ? page.codeBlocks[blocks++] : undefined
    if (block && closed.has(block)) current.requests.push(...requestsIn(block))
  }
  for (const section of sections) {
    let owner = section
    while (owner.parent && owner.endpoints.length === 0) owner = owner.parent
    if (owner !== section) owner.requests.push(...section.requests.splice(0))
  }
  return sections
    .filter(({ requests }) => requests.length > 0)
    .map(({ endpoints, requests }) => ({ endpoints, requests }))
}

function requestsIn(block: CodeBlock): SampleRequest[] {
  if (!shellLanguages.has(block.language)) return []
  const at = ({ start, end }: Word): Location => placeIn(block, start, end)
  return curlRequestsIn(block.value).map(({ method, impliedBy, methodWord, url }) => ({
    method,
    impliedBy,
    url: url.text,
    urlAt: at(url),
    methodAt: at(methodWord),
  }))
}
