import { defineRule } from '../rule.ts'

const config =
  '{\n  "vault": {\n    "productSlug": "vault",\n    "contentDir": "content",\n    "basePaths": ["docs"],\n    "supportsExclusionDirectives": true\n  }\n}\n'
const page = 'content/vault/v2.x/content/docs/index.mdx'
const opening = '<!-- BEGIN: Vault:>=v1.21.x -->\n\nRotate the key first.\n\n'

export const exclusionInvalid = defineRule({
  id: 'exclusion-invalid',
  severity: 'error',
  family: 'content',
  summary: 'A `BEGIN` or `END` comment, which keeps text to some products or versions, is wrong.',
  explanation:
    "Each `BEGIN` needs an `END` with the same text in the same file, and they cannot be nested. The text is `TFC:only`, `TFEnterprise:only` or a comparison such as `Vault:>=v1.21.x`. HashiCorp's own build fails on any of these mistakes. Only products with `supportsExclusionDirectives` read these comments.",
  examples: [
    {
      title: 'An END that names another version',
      given: { 'productConfig.json': config },
      wrong: { [page]: `${opening}<!-- END: Vault:>=v1.20.x -->` },
      message: 'this END differs from the BEGIN on line 8',
      right: { [page]: `${opening}<!-- END: Vault:>=v1.21.x -->` },
    },
  ],
})
