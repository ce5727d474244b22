import type { FindingDetails } from '../../../base/finding.ts'
import { didYouMean, nearest } from '../../../base/text/nearest.ts'
import type { Fields } from '../../../formats/front-matter/fields.ts'
import type { FrontMatter } from '../../../page/tree/front-matter.ts'
import { fieldKeys, fieldText, keyAmong } from '../../../page/tree/front-matter.ts'
import { defineRule } from '../rule.ts'

export const frontmatter = defineRule({
  id: 'frontmatter',
  severity: 'error',
  family: 'content',
  summary: 'Front matter is missing, is not valid YAML, or lacks a title or description.',
  explanation:
    'Every page needs `page_title` (or `title`) and `description`, except in the layouts `bare`, `provider`, `github` and those of site generators. A page whose front matter cannot be parsed is not built.',
  examples: [
    {
      title: 'No description',
      wrong: { 'content/docs/index.mdx': '---\npage_title: Install\n---\n\n# Install' },
      message: 'the front matter has no description',
      right: {
        'content/docs/index.mdx':
          '---\npage_title: Install\ndescription: How to install the agent.\n---\n\n# Install',
      },
    },
  ],
  checkPage({ frontMatter, expectsFrontMatter, report }): undefined {
    // Front matter that cannot be parsed stops the page, so its reader has reported it.
    if (!frontMatter || frontMatter.findings.length > 0) return
    const { fields, locate } = frontMatter
    if (!fields) {
      const suggestion = 'start it with page_title and description, between lines of three dashes'
      if (expectsFrontMatter) report({ at: locate(), message: 'the page has no front matter', suggestion })
      return
    }
    for (const keys of Object.values(fieldKeys)) {
      const isNeeded = expectsFrontMatter && keys !== fieldKeys.sidebarTitle
      const key = keyAmong(fields, keys)
      if (key === undefined) {
        if (isNeeded) report({ at: locate(), ...missingKey(keys, fields, locate) })
      } else if (typeof (fields[key] ?? '') !== 'string') {
        report({
          at: locate(key),
          message: `${key} must be text, not a list or a mapping`,
          suggestion: 'put the value in quotes',
        })
      } else if (isNeeded && fieldText(fields[key]) === undefined) {
        report({ at: locate(key), message: `${key} is empty`, suggestion: 'write a few words' })
      }
    }
  },
})

function missingKey(
  keys: string[],
  fields: Fields,
  locate: FrontMatter['locate'],
): Omit<FindingDetails, 'at'> {
  const near = nearest(keys[0] ?? '', Object.keys(fields))
  return {
    message: `the front matter has no ${keys.join(' or ')}`,
    guess: near === undefined ? undefined : { at: locate(near), from: near, to: keys[0] ?? '' },
    suggestion: near ? `${didYouMean(keys[0])} It has "${near}"` : `add "${keys[0]}: …"`,
  }
}
