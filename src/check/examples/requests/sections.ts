import type { Location } from '../../../base/text/location.ts'
import { type CurlRequest, curlRequestsIn } from '../../../formats/shell/curl.ts'
import type { Word } from '../../../formats/shell/words.ts'
import type { CodeBlock, ParsedPage } from '../../../page/tree/facts.ts'
import { nodesOf, textOf } from '../../../page/tree/nodes.ts'
import { closedBlocks, placeIn } from '../finding.ts'
import { shellLanguages } from '../languages.ts'
import { type SentField, sentObjects } from './body.ts'
import type { Endpoint } from './endpoint.ts'
import { endpointsIn, endpointsStatedBy } from './statements.ts'

/** A request as an example makes it. */
export interface SampleRequest extends Pick<CurlRequest, 'method' | 'impliedBy'> {
  url: string
  urlAt: Location
  methodAt: Location
  /** The objects in its JSON body, where they were asked for. */
  sent?: SentField[][]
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

const payloadHeading = /^(?:sample|example) (?:payload|body)\b/i

/** Each request goes to the innermost section around it that states an endpoint. */
export function apiSectionsOf(
  page: Pick<ParsedPage, 'tree' | 'codeBlocks' | 'facts' | 'frontMatter'>,
  { withBodies = false } = {},
): ApiSection[] {
  const { api, openapi } = page.frontMatter?.fields ?? {}
  const stated = [api, openapi].flatMap((field) => (typeof field === 'string' ? endpointsIn([field]) : []))
  let current: Outline = { depth: 0, parent: undefined, endpoints: stated, requests: [] }
  const sections = [current]
  const closed = new Set(closedBlocks(page))
  let blocks = 0
  /** The JSON under a heading such as "Sample payload", which a request may send from a file. */
  let payload: CodeBlock | undefined
  let heading = ''
  for (const node of nodesOf(page.tree)) {
    const endpoints = endpointsStatedBy(node)
    if (node.type === 'heading' && !partHeading.test(textOf(node).trim())) {
      let parent = current
      while (parent.parent && parent.depth >= node.depth) parent = parent.parent
      current = { depth: node.depth, parent, endpoints: [], requests: [] }
      sections.push(current)
      payload = undefined
    }
    if (node.type === 'heading') heading = textOf(node)
    current.endpoints.push(...endpoints)
    const block = node.type === 'code' ? page.codeBlocks[blocks++] : undefined
    if (!block || !closed.has(block)) continue
    if (block.language === 'json' && payloadHeading.test(heading)) payload = block
    current.requests.push(...requestsIn(block, withBodies, payload))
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

function requestsIn(block: CodeBlock, withBodies: boolean, payload: CodeBlock | undefined): SampleRequest[] {
  if (!shellLanguages.has(block.language)) return []
  const at = ({ start, end }: Word): Location => placeIn(block, start, end)
  const sentBy = ({ body, bodyFile }: CurlRequest): SentField[][] => {
    if (body) return sentObjects(body.text, block, body.start)
    return payload && /payload|body/.test(bodyFile ?? '') ? sentObjects(payload.value, payload, 0) : []
  }
  return curlRequestsIn(block.value).map((request) => ({
    method: request.method,
    impliedBy: request.impliedBy,
    url: request.url.text,
    urlAt: at(request.url),
    methodAt: at(request.methodWord),
    ...(withBodies && { sent: sentBy(request) }),
  }))
}
