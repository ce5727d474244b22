import { STATUS_CODES } from 'node:http'
import { plural } from '../../base/terminal.ts'
import type { Api, Content, Operation, Parameter, Response } from '../../formats/openapi/model.ts'
import { sampleBodyOf, sampleCallOf } from '../../formats/openapi/sample-request.ts'
import type { Direction } from '../../formats/openapi/sample-value.ts'
import { type Snippet, snippetsOf } from '../../formats/openapi/snippets.ts'
import { factsOf, typeOf, writeField, writeInside } from './field-text.ts'
import { type BodyPlace, type Field, FieldLister } from './fields.ts'
import { code, firstSentence, oneLine, plain } from './markdown.ts'
import { writeExternalDocs, writeServers } from './overview-page.ts'
import { type PageText, PageWriter } from './page-text.ts'
import type { Entry, Reference } from './reference.ts'
import { howToSend } from './security.ts'

const parameterTitles = {
  path: 'Path parameters',
  query: 'Query parameters',
  header: 'Headers',
  cookie: 'Cookies',
}
const sectionTitles = [
  'Authentication',
  ...Object.values(parameterTitles),
  'Request body',
  'Sample request',
  'Responses',
  'Callbacks',
]
/** An error is the same on every page, and may hold any object of the API. */
const errorLevels = 3
const mostExamples = 10
/** What `x-codeSamples` may call the languages that we write ourselves. */
const sampleNames: Record<string, RegExp> = {
  shell: /^(?:curl|shell|bash|sh)\b/i,
  javascript: /^(?:javascript|js|node|typescript|ts)\b/i,
  python: /^py/i,
}

export function operationPage(reference: Reference, { operation, title, file }: Entry): PageText {
  const { method, path, summary, description, node, isIncoming } = operation
  const page = new PageWriter(
    title,
    firstSentence(description.text || summary) || `${method} ${oneLine(path)}`,
    reference.linkTo,
  )
  const ids = new Map(sectionTitles.map((each) => [each, page.reserve(each)]))
  const section = (name: string): void => page.heading(2, name, ids.get(name) ?? '')

  page.block(endpointOf(operation))
  if (node.get('deprecated').value === true) page.block('> [!WARNING]\n> This operation is deprecated.')
  if (isIncoming) page.block('This is a webhook: the API sends this request to your server.')
  if (!summary.startsWith(title) && !description.text.startsWith(summary)) page.block(plain(summary))
  page.prose(description, 2)
  writeExternalDocs(page, node)
  if (operation.servers.map(({ url }) => url).join() !== reference.api.servers.map(({ url }) => url).join()) {
    page.block('It is served at:')
    writeServers(page, operation.servers)
  }
  if (operation.security.some((schemes) => schemes.length > 0)) {
    section('Authentication')
    writeSecurity(page, operation, reference.api)
  }
  writeRequest(page, operation, section, { id: ids.get('Request body') ?? '', prefix: '' })
  const samples = isIncoming ? payloadsOf(operation) : requestSamplesOf(operation, reference.api)
  if (samples.length > 0) section('Sample request')
  page.samples(samples)
  if (operation.responses.length > 0) section('Responses')
  writeResponses(page, operation.responses)
  if (operation.callbacks.length > 0) section('Callbacks')
  for (const callback of operation.callbacks) writeCallback(page, callback)
  return page.finish(file)
}

const endpointOf = ({ method, path }: Operation): string => `**${method}** ${code(path)}`

function writeSecurity(page: PageWriter, { security }: Operation, { securitySchemes }: Api): void {
  const ways = security.map((schemes) =>
    schemes
      .map(({ scheme, scopes }) => {
        const node = securitySchemes.get(scheme)
        const needs =
          scopes.length > 0
            ? `, with the ${scopes.length > 1 ? 'scopes' : 'scope'} ${scopes.map(code).join(', ')}`
            : ''
        return `${node ? howToSend(node) : 'Credentials'} (${plain(scheme)})${needs}.`
      })
      .join(' Also: '),
  )
  if (ways.length > 1) page.block('Use one of these:')
  page.block(ways.length > 1 ? ways.map((way) => `- ${way || 'No credentials.'}`).join('\n') : ways.join(''))
}

/** `id` is where a link to the body leads, and `prefix` is what the ids of its fields start with. */
function writeRequest(
  page: PageWriter,
  { parameters, body, isIncoming }: Operation,
  section: (title: string) => void,
  { id, prefix }: { id: string; prefix: string },
): void {
  const lister = new FieldLister(page)
  const listed = parameters.map((parameter) => lister.parameter(parameter, prefix))
  const bodies = listBodies(lister, body?.contents ?? [], { name: 'the request body', id, prefix })
  lister.expand()
  const placeOf = ({ place }: Parameter): string => (Object.hasOwn(parameterTitles, place) ? place : 'query')
  for (const [place, title] of Object.entries(parameterTitles)) {
    const own = listed.filter(({ parameter }) => parameter && placeOf(parameter) === place)
    if (own.length > 0) section(title)
    for (const field of own) writeField(page, field)
  }
  if (!body) return
  section('Request body')
  page.prose(body.description, 3)
  for (const each of bodies) writeBody(page, each, body.isRequired ? 'Required. ' : '')
  const [content] = body.contents
  if (content && content.examples.length > 1 && !isIncoming) page.samples(bodySamplesOf(content, 'request'))
}

function writeResponses(page: PageWriter, responses: Response[]): void {
  const lister = new FieldLister(page)
  const parts = responses.map((response) => {
    const id = page.reserve(`response ${response.status}`)
    const isError = responses.length > 1 && /^[45d]/.test(response.status)
    const place = {
      name: `response ${response.status}`,
      id,
      prefix: id,
      ...(isError && { levels: errorLevels }),
    }
    const bodies = listBodies(lister, response.contents, place)
    return {
      ...response,
      id,
      bodies,
      headers: response.headers.map((header) => lister.parameter(header, `${id} header`)),
    }
  })
  lister.expand()
  const earlierHeaders = new Map<string, (typeof parts)[number]>()
  for (const part of parts) {
    const {
      status,
      id,
      description,
      headers,
      bodies,
      contents: [content],
    } = part
    page.heading(3, status === 'default' ? 'Any other status' : `${status} ${STATUS_CODES[status] ?? ''}`, id)
    if (description.text.replace(/\.$/, '') !== STATUS_CODES[status]) page.prose(description, 4)
    for (const each of bodies) writeBody(page, each, '')
    const key = JSON.stringify(headers.map(({ name, description }) => [name, description?.text]))
    const same = earlierHeaders.get(key)
    if (same) page.block(`Its headers are those of [response ${plain(same.status)}](#${same.id}).`)
    else if (headers.length > 0) {
      earlierHeaders.set(key, part)
      page.fold(plural(headers.length, 'header'), () =>
        headers.forEach((header) => void writeField(page, header)),
      )
    }
    if (content && (content.examples.length > 0 || !bodies[0]?.root?.sameAs))
      page.samples(bodySamplesOf(content, 'response'))
  }
}

function writeCallback(page: PageWriter, callback: Operation): void {
  const id = page.reserve(`callback ${callback.id || callback.path}`)
  page.heading(3, callback.summary || `${callback.method} ${callback.path}`, id)
  page.block(endpointOf(callback))
  page.prose(callback.description, 4)
  writeRequest(page, callback, (title) => page.heading(4, title, page.reserve(`${id} ${title}`)), {
    id,
    prefix: id,
  })
  page.samples(payloadsOf(callback))
  if (callback.responses.length > 0)
    page.block(`Answer it with ${callback.responses.map(({ status }) => code(status)).join(' or ')}.`)
}

/** A body in all the media types that share its schema. */
interface ListedBody {
  mediaTypes: string[]
  root: Field | undefined
  formFields: Field[]
}

function listBodies(lister: FieldLister, contents: Content[], place: BodyPlace): ListedBody[] {
  const bodies = new Map<unknown, ListedBody>()
  for (const { mediaType, schema, fields = [] } of contents) {
    const key = schema?.nodes[0]?.value
    const body = bodies.get(key) ?? {
      mediaTypes: [],
      root: schema && lister.body(place, schema),
      formFields: fields.map((field) => lister.parameter(field, place.prefix)),
    }
    bodies.set(key, body)
    body.mediaTypes.push(mediaType)
  }
  return [...bodies.values()]
}

function writeBody(page: PageWriter, { mediaTypes, root, formFields }: ListedBody, lead: string): void {
  const type = root ? `Its type is ${code(typeOf(root.schema))}, sent as` : 'Sent as'
  page.block(
    [`${lead}${type} ${mediaTypes.map(code).join(' or ')}.`, ...(root ? factsOf(root) : [])].join(' '),
  )
  if (root && !root.sameAs) page.prose(root.schema.get('description'))
  if (root) writeInside(page, root)
  for (const field of formFields) writeField(page, field)
}

/** The description's own samples, and ours in the languages that it has none for. */
function requestSamplesOf(operation: Operation, api: Api): Snippet[] {
  const given = ['x-codeSamples', 'x-code-samples']
    .flatMap((key) => operation.node.get(key).items)
    .map((node) => {
      const lang = node.get('lang').text
      const language = /^(?:curl|shell)$/i.test(lang) ? 'shell' : /^node/i.test(lang) ? 'javascript' : lang
      return { label: node.get('label').text || lang, language, code: node.get('source').text }
    })
    .filter((sample) => sample.code !== '')
  const own = snippetsOf(sampleCallOf(operation, api))
  return [
    ...given,
    ...own.filter(({ language }) => !given.some((each) => sampleNames[language]?.test(each.language))),
  ]
}

function payloadsOf({ body }: Operation): Snippet[] {
  return body?.contents[0] ? bodySamplesOf(body.contents[0], 'response') : []
}

function bodySamplesOf(content: Content, direction: Direction): Snippet[] {
  const examples =
    content.examples.length > 0 ? content.examples.slice(0, mostExamples) : content.schema ? [undefined] : []
  return examples.flatMap((example, index) => {
    const body = sampleBodyOf(content, direction, example?.node)
    const label = example?.title || `Example ${index + 1}`
    if (body.kind === 'json') return { label, language: 'json', code: JSON.stringify(body.value, null, 2) }
    const language = /xml|html|yaml|csv/.exec(content.mediaType)?.[0] ?? 'text'
    return body.kind === 'text' && (example || body.text !== 'string')
      ? { label, language, code: body.text }
      : []
  })
}
