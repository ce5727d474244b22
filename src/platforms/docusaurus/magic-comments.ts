import type { Code, Root } from 'mdast'
import type { Setting } from '../../formats/config/setting.ts'
import { readFenceMeta } from '../../page/tree/fence-meta.ts'
import { nodesOf } from '../../page/tree/nodes.ts'

/** What a comment of this text does to the lines after it. */
export type MagicComments = Record<string, 'line' | 'start' | 'end'>

export function magicCommentsIn(root: Setting): MagicComments {
  const stated = root.get('themeConfig', 'prism', 'magicComments').items()
  const comments: MagicComments = {
    'highlight-next-line': 'line',
    'highlight-start': 'start',
    'highlight-end': 'end',
  }
  for (const each of stated) {
    const texts = { line: each.get('line'), start: each.get('block', 'start'), end: each.get('block', 'end') }
    for (const [role, { data }] of Object.entries(texts))
      if (typeof data === 'string') comments[data] = role as MagicComments[string]
  }
  return comments
}

const comment = /^\s*(?:\/\/|#|--|;+|%|!|'|REM\b|<!--|\{?\s*\/\*|\(\*)\s*(.*?)\s*(?:-->|\*\/\s*\}?|\*\))?\s*$/

/** Takes comments such as `// highlight-next-line` out of each code block, and marks the lines that they mean. */
export function applyMagicComments(tree: Root, comments: MagicComments): void {
  const names = Object.keys(comments)
  for (const node of nodesOf(tree))
    if (
      node.type === 'code' &&
      names.some((name) => node.value.includes(name)) &&
      !readFenceMeta(node.meta).highlight
    )
      markLines(node, comments)
}

function markLines(code: Code, comments: MagicComments): void {
  const kept: string[] = []
  const marked: Record<string, number[]> = { '': [], 'ins=': [], 'del=': [] }
  /** For each comment: where it was taken out of the text that is left, and its length. */
  const cuts: Array<[number, number]> = []
  let [length, state, key] = [0, 'end', '']
  for (const line of code.value.split('\n')) {
    const text = (line.length < 200 && comment.exec(line)?.[1]) || ''
    const role = Object.hasOwn(comments, text) ? comments[text] : undefined
    if (role) {
      cuts.push([length, line.length + 1])
      if (role !== 'line' || state === 'end') [state, key] = [role, fenceKeyOf(text)]
      continue
    }
    kept.push(line)
    length += line.length + 1
    if (state !== 'end') marked[key]?.push(kept.length)
    if (state === 'line') state = 'end'
  }
  code.value = kept.join('\n')
  for (const [name, lines] of Object.entries(marked))
    if (lines.length > 0) code.meta = `${code.meta ?? ''} ${name}{${lines.join(',')}}`
  const locate = code.data?.locate
  if (!locate) return
  code.data = {
    ...code.data,
    locate: (offset) => locate(cuts.reduce((sum, [at, size]) => (at <= offset ? sum + size : sum), offset)),
  }
}

/** Only its name tells that a site's own comment marks an added or a removed line. */
function fenceKeyOf(text: string): string {
  return /remov|delet/i.test(text) ? 'del=' : /add|insert/i.test(text) ? 'ins=' : ''
}
