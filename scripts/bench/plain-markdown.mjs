// Turns pages into Markdown that every peer reads: components go, and their text and code stay.
import { posix } from 'node:path'

const code = /(^[ \t>]*(`{3,}|~{3,})[^`\n]*\n[\s\S]*?^[ \t>]*\2[`~]*[ \t]*$|`[^`\n]+`)/gm
const expression = String.raw`\{(?:[^{}]|\{[^{}]*\})*\}`
const componentTag = new RegExp(
  String.raw`</?[A-Z][a-z]\w*(?:\s(?:[^<>{}"]|"[^"]*"|${expression})*)?/?>`,
  'g',
)
const expressionProp = new RegExp(String.raw`\s\w+=${expression}`, 'g')

function outsideCode(markdown, change) {
  // Splitting at a pattern with two groups gives prose, code and the code's fence, in turn.
  return markdown
    .split(code)
    .map((part, index) => [change, (text) => text, () => ''][index % 3](part))
    .join('')
}

function plainMarkdown({ route, markdown }) {
  const body = outsideCode(markdown.replace(/^---\n[\s\S]*?\n---\n/, ''), (prose) =>
    prose
      .replace(componentTag, '')
      .replace(expressionProp, '')
      .replace(/ ?\(\(#[^()]*\)\)|\{\/\*[\s\S]*?\*\/\}/g, ''),
  )
  const title = /^# (.+)$/m.exec(body)?.[1].replaceAll('`', '').trim() || route
  return `---\ntitle: ${JSON.stringify(title)}\n---\n${body}`
}

/** `{file: text}`. A page with pages below it is its folder's `indexName`. */
export function plainFiles(pages, indexName = 'index') {
  const folders = new Set(
    pages.flatMap(({ route }) => [...route.matchAll(/\//g)].map(({ index }) => route.slice(0, index))),
  )
  const fileOf = (route) => (folders.has(route) ? `${route}/${indexName}.md` : `${route}.md`)
  return Object.fromEntries(pages.map((page) => [fileOf(page.route), plainMarkdown(page)]))
}

/** Points the links between pages at files, the only kind that remark-validate-links follows. */
export function withFileLinks(files) {
  const fileAt = (path) =>
    [path.slice(1), path.replace(/^\/[^/]+\//, '')]
      .flatMap((route) => [`${route}.md`, `${route}/index.md`])
      .find((file) => file in files)
  const relink = (from) => (prose) =>
    prose.replace(/(?<=\]\(|\]: +)\/[^\s)#]*/g, (path) => {
      const file = fileAt(path.replace(/\/$/, ''))
      return file ? posix.relative(posix.dirname(from), file) : path
    })
  return Object.fromEntries(
    Object.entries(files).map(([file, text]) => [file, outsideCode(text, relink(file))]),
  )
}
