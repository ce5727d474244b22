import { createDocs } from 'plumbdoc/next'

export const docs = createDocs()
