import { firstLineLength, proseShowing } from '../prose.ts'
import { defineRule } from '../rule.ts'

/** What only a link's destination starts with, or is. */
const url = String.raw`(?:(?:https?:\/\/|mailto:|\.{0,2}\/[\w.-]|#[A-Za-z])[^\s()[\]]*|[\w./-]+\.(?:mdx?|html|pdf|png|jpe?g|gif|svg)\b[^\s()[\]]*)`
const label = String.raw`(?<![\\\]])\[[^[\]]{1,300}(?<!\\)\]`
const pattern = (source: string): RegExp => new RegExp(source, 'g')

/** In order: a piece of text is reported for the first of these that it matches. */
const slips = [
  {
    pattern: pattern(
      String.raw`${label}\(\s*(?:${url}[ \t]+[^\s()][^()\n]{0,300}|[\w./ -]{1,300}\.(?:mdx?|html|pdf|png|jpe?g|gif|svg))\)`,
    ),
    message: 'this link shows as text, because its destination holds a space',
    suggestion: 'write each space as %20, and put a title in straight quotes',
  },
  {
    pattern: pattern(String.raw`${label}\(${url}\)`),
    message: 'this link shows as text, because Markdown is not read inside the HTML around it',
    suggestion: 'leave a blank line after the opening tag, or write the link as <a href="…">',
  },
  {
    pattern: pattern(String.raw`${label}\(\s*${url}`),
    message: 'this link shows as text, because its destination is not closed',
    suggestion: 'end the destination with ) on the same line',
  },
  {
    pattern: pattern(String.raw`(?<![\w\\])\([^()]{1,300}\)\[${url}\]`),
    message: 'this link shows as text, because its brackets are swapped',
    suggestion: 'write [text](destination)',
  },
  {
    pattern: pattern(String.raw`(?<!\w)${label}\s+\(${url}\)`),
    message: 'this link shows as text, because a space follows its ]',
    suggestion: 'write [text](destination), with nothing between the two parts',
  },
  {
    pattern: pattern(String.raw`(?<!\\)\]\(${url}\)`),
    message: 'this link shows as text, because its brackets do not pair',
    suggestion: 'start its text with [, in the same paragraph, and look for a stray backtick before it',
  },
]

const linkInLink = {
  message: 'this link shows as text, because a link cannot hold another',
  suggestion: 'keep one of the two links',
}

export const linkSyntax = defineRule({
  id: 'link-syntax',
  severity: 'error',
  family: 'content',
  summary: 'A link is mistyped, so readers see its brackets in place of a link.',
  explanation:
    'This covers a space in the destination or before it, swapped brackets, and a missing bracket. To show such text on purpose, put it in backticks.',
  examples: [
    {
      title: 'A space in the destination',
      wrong: { 'content/docs/index.mdx': 'Read [the notes](https://example.com/release notes).' },
      message: 'this link shows as text, because its destination holds a space',
      right: { 'content/docs/index.mdx': 'Read [the notes](https://example.com/release%20notes).' },
    },
    {
      title: 'Brackets the wrong way round',
      wrong: { 'content/docs/index.mdx': 'Read (the notes)[https://example.com/notes].' },
      message: 'this link shows as text, because its brackets are swapped',
      right: { 'content/docs/index.mdx': 'Read [the notes](https://example.com/notes).' },
    },
  ],
  checkPage(page): undefined {
    for (const { start, written, plain } of proseShowing(/\]\s*\(|\)\[/, page)) {
      // An escaped bracket shows a link's syntax on purpose.
      let unreported = plain.replace(/\\\[[^[\]]*\]/g, (escaped) => '·'.repeat(escaped.length))
      for (const { pattern, ...slip } of slips) {
        unreported = unreported.replace(pattern, (match, index: number) => {
          const inner = match.indexOf('·')
          const holdsLink =
            inner !== -1 &&
            inner < match.indexOf('](') &&
            /^\[[^\]]*\][([]/.test(written.slice(index + inner))
          page.report({
            at: page.locateOffset(start + index, firstLineLength(match)),
            ...(holdsLink ? linkInLink : slip),
          })
          return '·'.repeat(match.length)
        })
      }
    }
  },
})
