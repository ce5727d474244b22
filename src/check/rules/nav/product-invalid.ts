import { defineRule } from '../rule.ts'

const config = '{ "kiln": { "productSlug": "kiln", "contentDir": "content", "basePaths": ["docs"] } }\n'

export const productInvalid = defineRule({
  id: 'product-invalid',
  severity: 'error',
  family: 'nav',
  summary: "In a monorepo, a product's entry or a version's folder cannot be used.",
  explanation:
    "A product needs `productSlug` and `contentDir` in `productConfig`, written out, since that file is read and never run. A version's folder may end in ` (alpha)`, ` (beta)` or ` (rc)`, and in no other stage. The product or version is left out, and all the others are still checked.",
  examples: [
    {
      title: 'A stage that does not exist',
      given: {
        'productConfig.json': config,
        'content/kiln/v1.x/content/docs/index.mdx': 'The first release.',
      },
      wrong: { 'content/kiln/v2.x (preview)/content/docs/index.mdx': 'The next release.' },
      message: '"preview" is not a stage, so the version v2.x is left out',
      right: {
        'content/kiln/v2.x (preview)': null,
        'content/kiln/v2.x (beta)/content/docs/index.mdx': 'The next release.',
      },
    },
  ],
})
