import * as v from 'valibot'
import { examplesSchema } from '../examples/config.ts'
import { externalSchema } from '../external/config.ts'
import { families } from '../rules/rule.ts'
import { nearest } from '../source/nearest.ts'

const strings = v.array(v.string())
const webUrl = v.pipe(
  v.string(),
  v.check((url) => /^https?:\/\//i.test(url) && URL.canParse(url), 'must be a URL that starts with https://'),
)
const plugins = v.array(
  v.custom(
    (plugin) => typeof plugin === 'function' || typeof plugin === 'object',
    'must be an imported plugin',
  ),
)
const component = v.custom(
  (value) => value !== null && ['string', 'function', 'object'].includes(typeof value),
  "must be a component, or its module's path",
)

const optionalKeys = <Entries extends v.ObjectEntries>(entries: Entries): v.GenericSchema =>
  v.partial(v.strictObject(entries))

const configSchema = optionalKeys({
  $schema: v.string(),
  title: v.string(),
  description: v.string(),
  basePath: v.string(),
  siteUrl: webUrl,
  externalPaths: strings,
  externalOrigin: webUrl,
  editUrl: webUrl,
  theme: optionalKeys({
    logo: v.string(),
    accent: v.pipe(v.string(), v.regex(/^#(?:[\da-f]{3}){1,2}$/i, 'must be a hex colour, such as #0b7a5c')),
    links: v.array(v.strictObject({ title: v.string(), href: v.string() })),
    css: v.union([v.string(), strings]),
  }),
  rules: v.record(v.string(), v.picklist(['off', 'warning', 'error'])),
  customRules: v.array(
    v.looseObject({
      id: v.pipe(v.string(), v.regex(/^[a-z][\w/-]*$/, 'must be a name such as no-todo')),
      severity: v.picklist(['warning', 'error']),
      family: v.optional(v.picklist(families)),
      summary: v.string(),
    }),
  ),
  components: v.record(v.string(), component),
  remarkPlugins: plugins,
  rehypePlugins: plugins,
  mdx3: v.union([v.boolean(), strings]),
  versionLabel: v.string(),
  versions: v.array(
    v.pipe(
      v.strictObject({
        name: v.pipe(v.string(), v.regex(/^\w[\w.-]*$/, 'must be one URL segment, such as v1.9.x')),
        label: v.optional(v.string()),
        dir: v.optional(v.string()),
        ref: v.optional(v.string()),
      }),
      v.check(({ dir, ref }) => dir !== undefined || ref !== undefined, 'needs a dir or a ref'),
    ),
  ),
  examples: examplesSchema,
  external: externalSchema,
})

export interface ConfigMistake {
  key: string
  message: string
}

export function findConfigMistakes(config: unknown): ConfigMistake[] {
  if (Array.isArray(config)) return [{ key: '', message: 'the config must be an object, not a list' }]
  const issues = v.safeParse(configSchema, config, { message: '' }).issues ?? []
  return issues.map((issue) => {
    const keys = (issue.path ?? []).map((step) => String(step.key))
    return { key: keys.at(-1) ?? '', message: describe(issue, keys) }
  })
}

function describe(issue: v.BaseIssue<unknown>, keys: string[]): string {
  const name = keys.length > 0 ? `"${keys.join('.')}"` : 'the config'
  if (issue.expected === 'never') {
    const valid = keysAt(configSchema, keys.slice(0, -1))
    const near = nearest(keys.at(-1) ?? '', valid)
    return `unknown key ${name}; ${near ? `did you mean "${near}"?` : `the keys here are ${valid.join(', ')}`}`
  }
  if (issue.received === 'undefined') return `${name} is missing`
  return `${name} ${issue.message || `must be ${issue.expected}, not ${issue.received}`}`
}

interface SchemaShape {
  entries?: Record<string, SchemaShape>
  wrapped?: SchemaShape
  item?: SchemaShape
  value?: SchemaShape
}

function keysAt(schema: object | undefined, path: string[]): string[] {
  const shape: SchemaShape = schema ?? {}
  if (shape.wrapped) return keysAt(shape.wrapped, path)
  const [key, ...rest] = path
  if (key === undefined) return Object.keys(shape.entries ?? {}).filter((name) => name !== '$schema')
  return keysAt(shape.entries?.[key] ?? shape.item ?? shape.value, rest)
}
