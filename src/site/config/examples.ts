import * as v from 'valibot'

const text = v.pipe(v.string(), v.nonEmpty('must not be empty'))
const withoutNul = v.pipe(v.string(), v.excludes('\0', 'must not hold a NUL character'))

const commandSchema = v.strictObject({
  /** The label of the code blocks that it is run on. */
  language: text,
  /** Globs of the pages, partials or included files that it is limited to. */
  files: v.optional(v.union([text, v.array(text)], 'must be a glob, or a list of them')),
  /** The program and its arguments, in which `{file}` stands for the example. */
  run: v.pipe(
    v.array(
      withoutNul,
      'must be a list of a program and its arguments, such as ["node", "--check", "{file}"]',
    ),
    v.check(([program]) => Boolean(program?.trim()), 'must start with a program'),
    v.check(([program]) => !program?.includes('{file}'), 'must start with a program, and not with {file}'),
  ),
  /** What the example's file is called, for a program that goes by the name. */
  fileName: v.optional(
    v.pipe(v.string(), v.regex(/^(?!\.+$)[\w.@+-]{1,100}$/, 'must be a plain file name, such as main.tf')),
  ),
  /** Seconds that one run may take. */
  timeout: v.optional(v.pipe(v.number(), v.gtValue(0), v.maxValue(86_400))),
})

export type ExampleCommand = v.InferOutput<typeof commandSchema>

export const examplesSchema = v.strictObject({
  /** Globs of the files whose HCL examples must be HCL 2. */
  hcl2: v.optional(v.array(v.pipe(v.string(), v.nonEmpty()))),
  /** Blocks that take any attribute, although their page lists some. */
  freeForm: v.optional(v.array(v.string())),
  /** Files that hold the output of `terraform providers schema -json`. */
  schemas: v.optional(v.array(text, 'must be a list of files')),
  /** What `check --run-examples` runs. */
  commands: v.optional(v.array(commandSchema)),
})
