import type { ElementType } from 'react'
import type { Pluggable } from 'unified'
import * as v from 'valibot'
import { families } from '../../base/finding.ts'
import { examplesSchema } from './examples.ts'
import { externalSchema } from './external.ts'
import { langSchema, localeSchema } from './languages.ts'
import { openapiSchema } from './openapi.ts'
import { headSchema, sectionsSchema, themeSchema } from './theme.ts'

const strings = v.array(v.string())
const webUrl = v.pipe(
  v.string(),
  v.check((url) => /^https?:\/\//i.test(url) && URL.canParse(url), 'must be a URL that starts with https://'),
)
const plugins = v.array(
  v.custom<Pluggable>(
    (plugin) => typeof plugin === 'function' || typeof plugin === 'object',
    'must be an imported plugin',
  ),
)
const component = v.custom<string | ElementType>(
  (value) => value !== null && ['string', 'function', 'object'].includes(typeof value),
  "must be a component, or its module's path",
)

/** The values of `{{site.NAME}}`. */
const variablesSchema = v.record(
  v.pipe(
    v.string(),
    v.regex(/^[\w.-]+$/, 'must be named with letters, digits, dots, hyphens and underscores'),
  ),
  v.union([v.pipe(v.string(), v.regex(/^.*$/, 'must be one line')), v.number()]),
)

/** An older release, from a folder or from a git ref. */
const versionSchema = v.pipe(
  v.strictObject({
    /** Its URL segment. */
    name: v.pipe(v.string(), v.regex(/^\w[\w.-]*$/, 'must be one URL segment, such as v1.9.x')),
    label: v.optional(v.string()),
    /** The tree's folder, from the site's own; with `ref`, as it was in that revision. */
    dir: v.optional(v.string()),
    ref: v.optional(v.string()),
    variables: v.optional(variablesSchema),
  }),
  v.check(({ dir, ref }) => dir !== undefined || ref !== undefined, 'needs a dir or a ref'),
)

const hook = v.optional(v.custom<unknown>((value) => typeof value === 'function', 'must be a function'))

/** What a rule of the site's own must say of itself. Without a hook it would never run. */
const ruleSchema = v.pipe(
  v.object({
    id: v.pipe(v.string(), v.regex(/^[a-z][\w/-]*$/, 'must be a name such as no-todo')),
    severity: v.picklist(['warning', 'error']),
    family: v.optional(v.picklist(families)),
    summary: v.string(),
    checkPage: hook,
    checkSite: hook,
    checkSuppressions: hook,
  }),
  v.check(
    ({ checkPage, checkSite, checkSuppressions }) => Boolean(checkPage ?? checkSite ?? checkSuppressions),
    'would never run: give it a function named checkPage or checkSite',
  ),
)

export const configSchema = v.partial(
  v.strictObject({
    $schema: v.string(),
    /** How to read the folder, where the guess is wrong. */
    layout: v.string(),
    title: v.string(),
    description: v.string(),
    /** The language of the main tree; by default `en`. */
    lang: langSchema,
    locales: v.array(localeSchema),
    basePath: v.string(),
    siteUrl: webUrl,
    /** Path prefixes or globs that belong to other sites on the same host. */
    externalPaths: strings,
    /** Where paths outside this site really live. */
    externalOrigin: webUrl,
    /** The URL that a page's file is appended to, or one with `{path}` in it. */
    editUrl: webUrl,
    theme: themeSchema,
    head: headSchema,
    sections: sectionsSchema,
    rules: v.record(v.string(), v.picklist(['off', 'warning', 'error'])),
    /** Globs of files whose findings are not reported. */
    exclude: strings,
    /** The file of findings that are known, and so not reported. */
    baseline: v.string(),
    customRules: v.array(ruleSchema),
    /** By name: a component, or the path of a module that exports it. */
    components: v.record(v.string(), component),
    variables: variablesSchema,
    /** Further folders that an include may name a file in, from the site's own. */
    includeDirs: strings,
    remarkPlugins: plugins,
    rehypePlugins: plugins,
    /** Compile every page, or those that match these globs, as full MDX 3. */
    mdx3: v.union([v.boolean(), strings]),
    /** What the version switcher calls the latest release. */
    versionLabel: v.string(),
    versions: v.array(versionSchema),
    openapi: openapiSchema,
    examples: examplesSchema,
    external: externalSchema,
  }),
)

export type SiteConfig = v.InferInput<typeof configSchema>
export type VersionConfig = v.InferInput<typeof versionSchema>
