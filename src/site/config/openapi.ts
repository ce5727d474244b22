import * as v from 'valibot'

export const openapiSchema = v.array(
  v.strictObject({
    /** From the site's folder. */
    file: v.pipe(
      v.string(),
      v.regex(
        /^(?![/\\]|\w+:).*\.(?:json|ya?ml|JSON|YA?ML)$/,
        'must be the relative path of a .json or .yaml file',
      ),
    ),
    /** Where its pages are served. Without it, examples are only checked against the file. */
    section: v.optional(
      v.pipe(
        v.string(),
        v.regex(/^\/?\w[\w.-]*(?:\/\w[\w.-]*)*\/?$/, 'must be a URL path, such as api or docs/api'),
      ),
    ),
    /** By default, the description's own. */
    title: v.optional(v.pipe(v.string(), v.nonEmpty('must not be empty'))),
  }),
  'must be a list, such as [{ "file": "openapi.yaml", "section": "api" }]',
)
