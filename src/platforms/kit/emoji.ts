import type { Nodes, Root, Text } from 'mdast'
import { isElement } from '../../page/tree/nodes.ts'

const emojiName = /(?<![\w:]):([a-z\d_+-]+):(?!\w)|(?<=\w:):([a-z\d_+-]+):/g

/** Writes `:rocket:` as its emoji. The list of names is loaded only for a page that may need it. */
export async function replaceEmoji(tree: Root): Promise<void> {
  const texts = textsIn(tree).filter(({ value }) => value.search(emojiName) !== -1)
  if (texts.length === 0) return
  const { nameToEmoji } = await import('gemoji')
  for (const text of texts)
    text.value = text.value.replace(emojiName, (whole, first?: string, next?: string) => {
      const name = first ?? next ?? ''
      return Object.hasOwn(nameToEmoji, name) ? (nameToEmoji[name] as string) : whole
    })
}

function textsIn(node: Nodes): Text[] {
  if (node.type === 'text') return [node]
  const isCode = isElement(node) && /^(?:code|pre|tt)$/.test(node.name ?? '')
  return 'children' in node && !isCode ? node.children.flatMap(textsIn) : []
}
