// The parts of a request and of a response, in which Swagger 2.0 and OpenAPI 3 differ most.
import type { Body, Content, Parameter, Response } from './model.ts'
import type { ApiNode } from './node.ts'
import { Schema } from './schema.ts'

export const isJson = (mediaType: string): boolean => /[/+]json\b|^\*\/\*/i.test(mediaType)

export function parameterOf(
  node: ApiNode,
  name = node.get('name').text,
  place = node.get('in').text,
): Parameter {
  const inContent = node.get('content').members[0]?.get('schema')
  // Swagger 2.0 writes a parameter's type and limits on the parameter itself.
  const schema = [node.get('schema'), inContent].find((each) => each?.exists) ?? node
  return {
    node,
    name,
    place,
    isRequired: place === 'path' || node.get('required').value === true,
    schema: new Schema([schema]),
  }
}

/** `consumes` are the media types that Swagger 2.0 names for the whole operation. */
export function bodyOf(operation: ApiNode, parameters: Parameter[], consumes: string[]): Body | undefined {
  const stated = operation.get('requestBody')
  const node = stated.exists ? stated : parameters.find(({ place }) => place === 'body')?.node
  if (node)
    return {
      description: node.get('description'),
      isRequired: node.get('required').value === true,
      contents: contentsOf(node, consumes),
    }
  const fields = parameters.filter(({ place }) => place === 'formData')
  if (fields.length === 0) return undefined
  const hasFile = fields.some(({ schema }) => schema.types.includes('file'))
  const mediaType = hasFile
    ? 'multipart/form-data'
    : (consumes.find((type) => type.includes('form')) ?? 'application/x-www-form-urlencoded')
  return {
    description: undefined,
    isRequired: fields.some(({ isRequired }) => isRequired),
    contents: [{ mediaType, schema: undefined, fields, examples: [] }],
  }
}

export function responsesOf(operation: ApiNode, produces: string[]): Response[] {
  return operation
    .get('responses')
    .members.filter(({ name }) => !name.startsWith('x-'))
    .map((node) => ({
      status: node.name,
      description: node.get('description'),
      headers: node.get('headers').members.map((header) => parameterOf(header, header.name, 'header')),
      contents: contentsOf(node, produces),
    }))
}

/** JSON comes first, as the samples use the first. */
function contentsOf(message: ApiNode, mediaTypes: string[]): Content[] {
  const schemaIn = (node: ApiNode): Schema | undefined =>
    node.get('schema').exists ? new Schema([node.get('schema')]) : undefined
  const contents = message
    .get('content')
    .members.map((node) => ({ mediaType: node.name, schema: schemaIn(node), examples: examplesIn(node) }))
  const [schema, given] = [schemaIn(message), message.get('examples').members]
  if (contents.length === 0 && (schema || given.length > 0)) {
    for (const mediaType of mediaTypes.length > 0 ? mediaTypes : ['application/json'])
      contents.push({
        mediaType,
        schema,
        examples: given.filter(({ name }) => name === mediaType).map((node) => ({ title: '', node })),
      })
  }
  return contents.sort((a, b) => Number(isJson(b.mediaType)) - Number(isJson(a.mediaType)))
}

/** The examples of a media type or a parameter. */
export function examplesIn(holder: ApiNode): Content['examples'] {
  const named = holder
    .get('examples')
    .members.map((each) => ({ title: each.get('summary').text || each.name, node: each.get('value') }))
  return [
    { title: '', node: holder.get('example') },
    { title: '', node: holder.get('x-example') },
    ...named,
  ].filter(({ node }) => node.exists)
}
