import { Sources } from '../../src/base/files/sources.ts'
import { startOf } from '../../src/base/text/location.ts'
import { readApi } from '../../src/formats/openapi/read.ts'
import { makeSite } from './sites.ts'

/** A description with these paths, as JSON. */
export const described = (paths, more = {}) =>
  JSON.stringify({ openapi: '3.1.0', info: { title: 'Rooms', version: '1' }, paths, ...more }, null, 2)

export const json = (schema, more = {}) => ({ content: { 'application/json': { schema, ...more } } })

export const apiConfig = (entry = {}, more = {}) => ({
  'plumbdoc.config.json': JSON.stringify({
    openapi: [{ file: 'api.json', section: 'api', ...entry }],
    ...more,
  }),
})

/** Reads the first of these files. */
export const apiOf = (files, root = makeSite(files)) =>
  readApi(new Sources(root), Object.keys(files)[0], () => startOf('config'))
