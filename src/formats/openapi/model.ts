import type { PendingFinding } from '../../base/finding.ts'
import type { ApiNode } from './node.ts'
import type { Schema } from './schema.ts'

/** An HTTP API, whether Swagger 2.0 or OpenAPI 3 describes it. Markdown stays a node, so that its links have places. */
export interface Api {
  /** The file that the config names, then those that it refers to. */
  files: string[]
  /** Changes with any of them. */
  hash: string
  findings: PendingFinding[]
  /** Nothing when the file is no description. */
  root: ApiNode | undefined
  servers: Server[]
  operations: Operation[]
  /** By name. */
  securitySchemes: Map<string, ApiNode>
}

export interface Server {
  /** As written, with its `{variables}` and without a final slash. */
  url: string
  description: ApiNode | undefined
  variables: ApiNode[]
}

export interface Operation {
  node: ApiNode
  /** In upper case. */
  method: string
  /** For a webhook or a callback, its name. */
  path: string
  /** The API sends it, and the reader's server answers. */
  isIncoming: boolean
  id: string
  summary: string
  description: ApiNode
  tags: string[]
  servers: Server[]
  /** Any one of these sets of schemes will do, each scheme with its scopes. */
  security: Array<Array<{ scheme: string; scopes: string[] }>>
  parameters: Parameter[]
  body: Body | undefined
  responses: Response[]
  callbacks: Operation[]
}

export interface Parameter {
  node: ApiNode
  name: string
  /** `path`, `query`, `header` or `cookie`; in Swagger 2.0 also `formData`. */
  place: string
  isRequired: boolean
  schema: Schema
}

/** A body in one media type. */
export interface Content {
  mediaType: string
  schema: Schema | undefined
  /** The fields of a form in Swagger 2.0, which has no schema for it. */
  fields?: Parameter[]
  examples: Array<{ title: string; node: ApiNode }>
}

export interface Body {
  description: ApiNode | undefined
  isRequired: boolean
  contents: Content[]
}

export interface Response {
  status: string
  description: ApiNode
  headers: Parameter[]
  contents: Content[]
}
