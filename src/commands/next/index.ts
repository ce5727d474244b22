/// <reference types="node" preserve="true" />
// `plumbdoc/next` as Node sees it, and its types. Server components get route.tsx in its place.
import type { Docs, DocsOptions } from './route.tsx'

export type { Docs, DocsOptions, Parts, RouteProps } from './route.tsx'
export { type PlumbdocOptions, withPlumbdoc } from './with-plumbdoc.ts'

/** All that one catch-all route, whose parameter is named `slug`, needs to serve the site. */
export function createDocs(_options?: DocsOptions): Docs {
  throw new Error('plumbdoc: createDocs works only in the server components of the App Router.')
}
