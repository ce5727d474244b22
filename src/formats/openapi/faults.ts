import type { FindingText } from '../../base/finding.ts'
import { misspelt, nearest } from '../../base/text/nearest.ts'
import type { Operation } from './model.ts'
import { type ApiNode, isRecord } from './node.ts'

export const methods = ['get', 'put', 'post', 'delete', 'options', 'head', 'patch', 'trace', 'query']

interface Fault extends FindingText {
  node: ApiNode
}

const pathItemKeys = [...methods, 'summary', 'description', 'servers', 'parameters']
const places = ['path', 'query', 'header', 'cookie', 'body', 'formData', 'querystring']
const types = ['string', 'number', 'integer', 'boolean', 'array', 'object', 'null', 'file']
const operationShapes = {
  parameters: 'a list',
  tags: 'a list',
  security: 'a list',
  servers: 'a list',
  responses: 'an object',
  requestBody: 'an object',
}

/** The departures from the specification that make a page say less, or something else, than its writer meant. */
export function* faultsIn(root: ApiNode, operations: Operation[]): Generator<Fault> {
  const version = root.get(root.get('swagger').exists ? 'swagger' : 'openapi')
  if (!/^[23](?:\.|$)/.test(version.text))
    yield {
      node: version,
      message: 'the description does not say that it is OpenAPI 3 or Swagger 2.0',
      suggestion: 'start it with openapi: 3.1.0',
    }
  yield* shapeFault(root.get('paths'), 'an object')
  for (const item of root.get('paths').members.filter(({ name }) => !name.startsWith('x-')))
    yield* faultsInPathItem(item)

  const ids = new Map<string, Operation>()
  const schemes = [root.get('components').get('securitySchemes'), root.get('securityDefinitions')].flatMap(
    ({ members }) => members.map(({ name }) => name),
  )
  for (const operation of operations) {
    const { id, node } = operation
    const first = ids.get(id)
    if (first)
      yield {
        node: node.get('operationId'),
        message: `the operationId ${id} is also that of ${first.method} ${first.path}`,
        suggestion: 'give each operation its own, as its URL is made from it',
      }
    else if (id) ids.set(id, operation)
    for (const [key, shape] of Object.entries(operationShapes)) yield* shapeFault(node.get(key), shape)
    yield* faultsInParameters(node)
    if (!operation.isIncoming) yield* faultsInPath(operation)
  }
  for (const holder of [root, ...operations.map(({ node }) => node)]) {
    for (const node of holder.get('security').items.flatMap(({ members }) => members)) {
      if (!schemes.includes(node.name))
        yield {
          node,
          message: `the security scheme ${node.name} is not defined`,
          ...misspelt(node.name, nearest(node.name, schemes)),
        }
    }
  }
  const named = [root.get('components').get('schemas'), root.get('definitions')].flatMap(
    ({ members }) => members,
  )
  const inline = operations.flatMap(({ parameters, body, responses }) =>
    [...parameters, ...(body?.contents ?? []), ...responses.flatMap(({ contents }) => contents)].flatMap(
      ({ schema }) => schema?.nodes ?? [],
    ),
  )
  yield* faultsInSchemas([...named, ...inline])
}

function* shapeFault(node: ApiNode, shape: string): Generator<Fault> {
  const fits = shape === 'a list' ? Array.isArray(node.value) : isRecord(node.value)
  if (node.exists && node.value !== null && !fits) yield { node, message: `${node.name} must be ${shape}` }
}

function* faultsInPathItem(item: ApiNode): Generator<Fault> {
  if (!item.name.startsWith('/'))
    yield { node: item, message: `the path ${item.name} does not start with a slash` }
  yield* shapeFault(item, 'an object')
  yield* shapeFault(item.get('parameters'), 'a list')
  yield* faultsInParameters(item)
  for (const node of item.members) {
    const { name, value } = node
    if (methods.includes(name) && node.exists && !isRecord(value))
      yield { node, message: `${name} must be an object` }
    if (!pathItemKeys.includes(name) && !name.startsWith('x-'))
      yield {
        node,
        message: `${name} is no HTTP method, so it gets no page`,
        ...misspelt(name, nearest(name, pathItemKeys)),
      }
  }
}

function* faultsInParameters(holder: ApiNode): Generator<Fault> {
  for (const { target: node, exists } of holder.get('parameters').items) {
    const [name, place] = [node.get('name').text, node.get('in')]
    if (exists && name === '') yield { node, message: 'this parameter has no name' }
    else if (exists && !places.includes(place.text))
      yield {
        node: place,
        message: `the parameter ${name} must be "in" the path, query, header or cookie`,
        ...misspelt(place.text, nearest(place.text, places)),
      }
  }
}

function* faultsInPath({ node, path, parameters }: Operation): Generator<Fault> {
  const used = [...path.matchAll(/\{\+?([^{}=*+]+)[^{}]*\}/g)].map(([, name]) => name as string)
  const declared = parameters.filter(({ place }) => place === 'path')
  const unused = declared.filter(({ name }) => !used.includes(name))
  const undeclared = used.filter((name) => !declared.some((each) => each.name === name))
  for (const { name, node: parameter } of unused)
    yield {
      node: parameter.get('name'),
      message: `the path ${path} has no parameter ${name}`,
      ...misspelt(name, undeclared[0]),
    }
  // A misspelt name, or a reference that leads nowhere, has a finding already.
  if (unused.length > 0 || node.get('parameters').items.some(({ exists }) => !exists)) return
  for (const name of undeclared)
    yield {
      node,
      message: `the parameter ${name} of ${path} is not described`,
      suggestion: 'add it to parameters, with in: path',
    }
}

function* faultsInSchemas(pending: ApiNode[]): Generator<Fault> {
  const seen = new Set<unknown>()
  for (const { target: node } of pending) {
    if (!isRecord(node.raw) || seen.has(node.raw)) continue
    seen.add(node.raw)
    const type = node.own('type')
    if (typeof type.raw === 'string' && !types.includes(type.raw))
      yield {
        node: type,
        message: `${type.raw} is no type of JSON Schema`,
        ...misspelt(type.raw, nearest(type.raw, types) ?? types.find((each) => each.startsWith(type.text))),
      }
    yield* shapeFault(node.own('properties'), 'an object')
    for (const key of ['enum', 'allOf', 'oneOf', 'anyOf']) yield* shapeFault(node.own(key), 'a list')
    const lists = ['allOf', 'oneOf', 'anyOf'].flatMap((key) => node.own(key).items)
    pending.push(
      ...node.own('properties').members,
      node.own('items'),
      node.own('additionalProperties'),
      ...lists,
    )
  }
}
