import type { List, ListItem, Nodes, RootContent } from 'mdast'
import type { ParsedPage } from '../../../page/tree/facts.ts'
import { textOf } from '../../../page/tree/nodes.ts'
import type { Name } from './outline.ts'

/** An item of a page's list of arguments or attributes. */
export interface Listed extends Name {
  /** What the page says of it without any condition. */
  need: 'required' | 'optional' | undefined
  noun: 'argument' | 'attribute'
  /**
   * Empty for the type's own list. Otherwise, the words that may name the block that it is listed for,
   * nearest first: those of the item, the sentence and the headings above it.
   */
  context: string[]
}

export interface ArgumentLists {
  listed: Listed[]
  /** Every word that the page has in code or at the start of an item, outside its examples. */
  mentioned: string[]
}

const mainHeading = /^(?:schema|(?:argument|attribute|parameter)s?(?: references?)?)\W*$/i
const needHeading = /^(required|optional|read-only)(?: (?:argument|attribute|parameter)s?)?\W*$/i
const mainIntroduction =
  /^(?:in addition to [^.]*, )?(?:the following (?:\w+ )?(?:argument|attribute)s? (?:is|are)|this (?:\w+ ){1,2}(?:supports|exports) the following)[^`.]*[.:]?$/i
const conditional = /\b(?:unless|if|when|either|one of|conflicts?|exclusive|only|for|with|or)\b/i
const hasAlternative =
  /\b(?:unless|either|one of|conflicts?|exclusive|instead|required (?:if|when|for|with)|only (?:if|when|for))\b/i

/** Reads the lists that tfplugindocs writes, and those that people write by hand. */
export function argumentListsOf({ tree, locate }: Pick<ParsedPage, 'tree' | 'locate'>): ArgumentLists {
  const listed: Listed[] = []
  let noun: Listed['noun'] | undefined
  let need: Listed['need']
  let headings: string[] = []
  let sentence: string[] = []

  const readList = (list: List, context: string[], groupNeed: Listed['need']): void => {
    for (const item of list.children) {
      const code = leadingCode(item)
      if (!code || !noun) continue
      const { value: name } = code
      const at = locate(code)
      const place = { ...at, column: at.column + 1, length: name.length }
      listed.push({ name, at: place, need: groupNeed ?? needOf(item, name), noun, context })
      for (const inner of item.children)
        if (inner.type === 'list') readList(inner, [name, ...context], undefined)
    }
  }

  for (const node of tree.children) {
    const text = node.type === 'heading' || node.type === 'paragraph' ? textOf(node).trim() : ''
    const group = needHeading.exec(text)?.[1]?.toLowerCase()
    if (node.type === 'list') readList(node, [...sentence, ...headings], need)
    else if (group && noun) {
      need = group === 'read-only' ? undefined : (group as Listed['need'])
      sentence = []
    } else if (node.type === 'heading') {
      if (mainHeading.test(text)) noun = /^attribute/i.test(text) ? 'attribute' : 'argument'
      else if (node.depth <= 2 && !/nested|block|argument/i.test(text)) noun = undefined
      // A lower heading that says only "Arguments" is still about the block above it.
      if (!mainHeading.test(text)) headings = wordsOf(node)
      else if (node.depth <= 3) headings = []
      sentence = []
      need = undefined
    } else if (text !== '') sentence = mainIntroduction.test(text) ? [] : wordsOf(node)
  }
  return { listed, mentioned: [...new Set(mentionsIn(tree))] }
}

function leadingCode({ children: [paragraph] }: ListItem): (Nodes & { value: string }) | undefined {
  let node: Nodes | undefined = paragraph?.type === 'paragraph' ? paragraph : undefined
  while (node && 'children' in node) node = node.children.find((child) => textOf(child).trim() !== '')
  return node?.type === 'inlineCode' && /^[a-z]\w*$/.test(node.value) ? node : undefined
}

function needOf({ children: [paragraph] }: ListItem, name: string): Listed['need'] {
  const text = textOf(paragraph as RootContent)
    .trim()
    .slice(name.length)
  const [, word, rest = ''] = /^[\s:–—-]*\((Required|Optional)\b([^)]*)\)/i.exec(text) ?? []
  const isConditional = conditional.test(rest) || (word === 'Required' && hasAlternative.test(text))
  return word && !isConditional ? (word.toLowerCase() as Listed['need']) : undefined
}

/** What is in code comes first. Then come runs of words, as "Tune Settings" may stand for `tune_settings`. */
function wordsOf(node: RootContent): string[] {
  const words = textOf(node).toLowerCase().match(/\w+/g)?.slice(0, 40) ?? ['']
  const runs = [3, 2, 1].flatMap((length) =>
    words.map((_, index) => words.slice(index, index + length).join('_')),
  )
  const code = 'children' in node ? node.children.filter(({ type }) => type === 'inlineCode').map(textOf) : []
  return [...new Set([...code, ...runs])]
}

function mentionsIn(node: Nodes): string[] {
  if (node.type === 'inlineCode') return node.value.match(/\w+/g) ?? []
  const first =
    node.type === 'listItem' || node.type === 'tableRow' || node.type === 'heading'
      ? /\w+/.exec(textOf(node))
      : undefined
  return [...(first ?? []), ...('children' in node ? node.children.flatMap(mentionsIn) : [])]
}
