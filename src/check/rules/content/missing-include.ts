import { defineRule } from '../rule.ts'

export const missingInclude = defineRule({
  id: 'missing-include',
  severity: 'error',
  family: 'content',
  summary: 'An include names a file, a region or lines that do not exist, or a file outside the site.',
  explanation:
    'Give the path from the partials folder, with its extension. It cannot lead outside the site, with `..` or through a symbolic link, unless `includeDirs` names that folder. The page is not built until you fix this.',
  examples: [
    {
      title: 'A name without its extension',
      given: { 'content/partials/tls-note.mdx': 'Turn TLS on first.' },
      wrong: { 'content/docs/index.mdx': "@include 'tls-note'" },
      message: 'there is no partial tls-note',
      right: { 'content/docs/index.mdx': "@include 'tls-note.mdx'" },
    },
  ],
})
