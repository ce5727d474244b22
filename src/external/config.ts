import * as v from 'valibot'

export const externalSchema = v.strictObject({
  exclude: v.optional(v.array(v.string())),
})

export type ExternalConfig = v.InferInput<typeof externalSchema>
