import type { Sources } from '../../base/files/sources.ts'
import type { Location } from '../../base/text/location.ts'
import { faultsIn, methods } from './faults.ts'
import { DescriptionFiles } from './files.ts'
import { bodyOf, parameterOf, responsesOf } from './messages.ts'
import type { Api, Operation, Server } from './model.ts'
import { type ApiNode, isRecord } from './node.ts'

/** Reads as much of a description as can be read. What is wrong with it is among its `findings`. */
export function readApi(sources: Sources, file: string, namedAt: () => Location): Api {
  const files = new DescriptionFiles(sources, file, namedAt)
  const root =
    files.root && ['openapi', 'swagger', 'paths'].some((key) => files.root?.get(key).exists)
      ? files.root
      : undefined
  if (files.root && !root)
    files.report(files.root.locate(), {
      message: 'this is not an OpenAPI description: it has no "openapi" or "swagger" key',
    })
  const operations = root ? operationsOf(root) : []
  for (const { node, ...fault } of root ? faultsIn(root, operations) : [])
    files.report(node.locate(), { ...fault, isWarning: true })
  const schemes = [root?.get('components').get('securitySchemes'), root?.get('securityDefinitions')]
  return {
    files: files.files,
    hash: files.hash,
    findings: files.findings,
    root,
    servers: root ? serversOf([root]) : [],
    operations,
    securitySchemes: new Map(schemes.flatMap((each) => each?.members ?? []).map((node) => [node.name, node])),
  }
}

/** A server's URL with the default of each variable. */
export function defaultUrlOf({ url, variables }: Server): string {
  return url.replace(
    /\{([^{}]*)\}/g,
    (written, name) => variables.find((each) => each.name === name)?.get('default').text || written,
  )
}

function operationsOf(root: ApiNode): Operation[] {
  const within = (key: string, isIncoming: boolean): Operation[] =>
    root
      .get(key)
      .members.flatMap((item) => (item.name.startsWith('x-') ? [] : operationsIn(item, root, { isIncoming })))
  return [
    ...within('paths', false),
    ...within('x-ms-paths', false),
    ...within('webhooks', true),
    ...within('x-webhooks', true),
  ]
}

function operationsIn(item: ApiNode, root: ApiNode, { isIncoming = false, isCallback = false }): Operation[] {
  const nodes = item.members.filter(({ name, value }) => methods.includes(name) && isRecord(value))
  return nodes.map((node) => {
    const inherited = (key: string): ApiNode[] =>
      ([node, root].find((each) => each.get(key).exists) ?? node).get(key).items
    const mediaTypes = (key: string): string[] => inherited(key).map(({ text }) => text)
    const all = [item, node].flatMap((each) =>
      each.get('parameters').items.map((parameter) => parameterOf(parameter)),
    )
    const parameters = [
      ...new Map(
        all.filter(({ name }) => name !== '').map((each) => [`${each.place} ${each.name}`, each]),
      ).values(),
    ]
    // A callback's own callbacks are left out, as they may go round in a circle.
    const callbacks = isCallback ? [] : node.get('callbacks').members.flatMap(({ members }) => members)
    return {
      node,
      method: node.name.toUpperCase(),
      path: item.name,
      isIncoming,
      id: node.get('operationId').text,
      summary: node.get('summary').text || item.get('summary').text,
      description: (node.get('description').text ? node : item).get('description'),
      tags: node
        .get('tags')
        .items.map(({ text }) => text)
        .filter(Boolean),
      servers: serversOf([node, item, root]),
      security: (isIncoming ? node.get('security').items : inherited('security')).map(({ members }) =>
        members.map(({ name, items }) => ({ scheme: name, scopes: items.map(({ text }) => text) })),
      ),
      parameters: parameters.filter(({ place }) => place !== 'body' && place !== 'formData'),
      body: bodyOf(node, parameters, mediaTypes('consumes')),
      responses: responsesOf(node, mediaTypes('produces')),
      callbacks: callbacks.flatMap((each) =>
        operationsIn(each, root, { isIncoming: true, isCallback: true }),
      ),
    }
  })
}

/** Those of the first of these that has any. The last is the description's top. */
function serversOf(holders: ApiNode[]): Server[] {
  const stated = holders.map((holder) => holder.get('servers').items).find((items) => items.length > 0)
  if (stated) {
    return stated.map((node) => ({
      url: node.get('url').text.replace(/\/$/, ''),
      description: node.get('description'),
      variables: node.get('variables').members,
    }))
  }
  const root = holders.at(-1) as ApiNode
  const [host, basePath] = [root.get('host').text, root.get('basePath').text.replace(/\/$/, '')]
  const schemes = root
    .get('schemes')
    .items.map(({ text }) => text)
    .sort()
    .reverse()
  const urls = host
    ? (schemes.length > 0 ? schemes : ['https']).map((scheme) => `${scheme}://${host}${basePath}`)
    : [basePath]
  return urls.filter(Boolean).map((url) => ({ url, description: undefined, variables: [] }))
}
