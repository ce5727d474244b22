import type { Nodes, RootContent, Table } from 'mdast'
import { addressOf } from '../../../formats/http/paths.ts'
import { textOf } from '../../../page/tree/nodes.ts'
import type { Endpoint } from './endpoint.ts'

const method = '(?:GET|HEAD|POST|PUT|PATCH|DELETE|OPTIONS|LIST)'
const methods = new RegExp(String.raw`\b${method}\b`, 'g')
const target = String.raw`(?:https?://|[$<{:][^\s/]*/|/|[a-z][\w.-]*/)(?:<[^<>\n]*>|\S)*`
const statement = new RegExp(
  `^(?:(?:HTTP )?(?:[Ee]ndpoint|[Rr]equest|[Rr]oute|URL):? *)?(${method}(?: ?(?:[/,|]|or) ?${method})*):? *(${target})`,
)

/** The endpoints that a table, a heading, a line of its own or a code block states. */
export function endpointsStatedBy(node: RootContent): Endpoint[] {
  if (node.type === 'table') return endpointsInTable(node)
  if (node.type === 'heading') return endpointsIn([spaced(node)], { allowsRemark: true })
  if (node.type === 'paragraph') return endpointsIn(spaced(node).split('\n'))
  return node.type === 'code' ? endpointsIn(node.value.split('\n')) : []
}

/** Nothing unless each line states one: a sentence that mentions an endpoint may mean another section's. */
export function endpointsIn(lines: string[], { allowsRemark = false } = {}): Endpoint[] {
  const endpoints: Endpoint[] = []
  for (const line of lines.map((each) => each.trim()).filter(Boolean)) {
    const [whole, verbs = '', url = ''] = statement.exec(line) ?? []
    if (whole === undefined || (whole !== line && !allowsRemark)) return []
    endpoints.push({ methods: verbs.match(methods) ?? [], path: pathIn(url) })
  }
  return endpoints
}

const targets = new RegExp(String.raw`(?<=^|\s)${target}`, 'g')

function endpointsInTable({ children: [head, ...rows] }: Table): Endpoint[] {
  const titles = head?.children.map(textOf) ?? []
  const methodColumn = titles.findIndex((title) => /\b(?:methods?|verbs?)\b/i.test(title))
  const pathColumn = titles.findIndex((title) => /\b(?:paths?|endpoints?|routes?|ur[il]s?)\b/i.test(title))
  if (methodColumn === -1 || pathColumn === -1) return []
  return rows.flatMap(({ children }) => {
    const [verbs = '', paths = ''] = [methodColumn, pathColumn].map((column) => {
      const cell = children[column]
      return cell && spaced(cell).replaceAll('`', '')
    })
    const stated = verbs.match(methods)
    const urls = paths.match(targets) ?? []
    return stated ? urls.map((url) => ({ methods: stated, path: pathIn(url) })) : []
  })
}

function pathIn(url: string): string {
  const bare = url.replace(/[([]\?.*|,$/, '')
  return /^(?:https?:|[\w-]+\.[\w.-]+\/)/.test(bare)
    ? addressOf(bare).path
    : (bare.split('?', 1)[0] as string)
}

/** A node's text, in which a line break or an unknown tag such as `<id>` is not lost. */
function spaced(node: Nodes): string {
  if (node.type === 'break') return '\n'
  if (node.type === 'mdxJsxTextElement' && node.children.length === 0)
    return node.name === 'br' ? '\n' : `<${node.name}>`
  if (node.type === 'mdxTextExpression') return `{${node.value}}`
  return 'children' in node ? node.children.map(spaced).join('') : textOf(node)
}
