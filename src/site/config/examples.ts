import * as v from 'valibot'

export const examplesSchema = v.strictObject({
  /** Globs of the files whose HCL examples must be HCL 2. */
  hcl2: v.optional(v.array(v.pipe(v.string(), v.nonEmpty()))),
  /** Blocks that take any attribute, although their page lists some. */
  freeForm: v.optional(v.array(v.string())),
})
