import { defineRule } from '../rule.ts'

export const undefinedReference = defineRule({
  id: 'undefined-reference',
  severity: 'error',
  family: 'links',
  summary: 'A reference link has no definition, so it shows as brackets.',
  explanation:
    'A page and its partials share their definitions. Code is not looked at, and neither are indexes such as `args[0][1]`.',
  examples: [
    {
      title: 'A label that is one letter short',
      wrong: {
        'content/docs/index.mdx': 'Set [quotas][quota-doc].\n\n[quota-docs]: https://example.com/quotas',
      },
      message: 'the link label [quota-doc] is not defined',
      right: {
        'content/docs/index.mdx': 'Set [quotas][quota-docs].\n\n[quota-docs]: https://example.com/quotas',
      },
    },
  ],
})
