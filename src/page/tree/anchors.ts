import type { Heading, ListItem, Paragraph, Root, RootContent } from 'mdast'
import { type Element, isComponentName, isElement, nodesOf, textOf } from './nodes.ts'
import { attributeOf, literalProp } from './props.ts'
import { createCounter, slugOf, unicodeSlugOf } from './slug.ts'

const aliasList = /\s*\(\((#[^()]*)\)\)/g
const customId = /\s*\{#([^\s{}]+)\}\s*$/

/** Gives headings and parameters their ids, in `data.anchors`, and returns every id on the page. */
export function assignAnchors(tree: Root, { withoutMadeUp = false } = {}): string[] {
  const numbered = createCounter()
  const numberedUnicode = createCounter()
  const ids = new Set<string>()
  const slugs = new Set<string>()
  /** Those that need an id made up for them, and the text to make it from. */
  const unnamed = new Map<Heading | ListItem, string>()

  function assign(node: Heading | ListItem, text: string, aliases: string[], chosen?: string): void {
    const slug = numbered(slugOf(text))
    const readable = hasForeignLetter(text) ? numberedUnicode(unicodeSlugOf(text)) : undefined
    const [own, ...others] = new Set(
      [chosen, readable, slug, ...aliases].filter((id) => id !== undefined && id !== '') as string[],
    )
    // The second "Step" and a "Step 1" both come to `step-1`, and links lead to the first of them.
    const isTaken = chosen === undefined && own === slug && slugs.has(slug)
    if (own === slug) slugs.add(slug)
    if (isTaken || (node.type === 'heading' && (own === undefined || /^-\d+$/.test(own))))
      unnamed.set(node, text)
    if (own === undefined) return
    const anchors = [...(isTaken ? [] : [own]), ...others.filter((id) => !ids.has(id))]
    node.data = { ...node.data, anchors }
    if (chosen !== undefined || aliases.length > 0)
      node.data.chosenIds = chosen === undefined ? aliases : [chosen, ...aliases]
    for (const id of anchors) ids.add(id)
  }

  for (const node of nodesOf(tree)) {
    if (node.type === 'heading') {
      const aliases = takeAliases(node)
      const chosen = takeCustomId(node)
      assign(node, textOf(node), aliases, chosen)
    } else if (node.type === 'listItem') {
      const code = leadingCodeOf(node)
      if (code !== undefined) assign(node, code, takeAliases(node.children[0] as Paragraph))
    } else {
      for (const id of explicitIds(node)) ids.add(id)
    }
  }
  // These come last, so that they take no id that HashiCorp's site gives to something else.
  const given = withoutMadeUp ? [...ids] : undefined
  for (const [node, text] of unnamed) {
    const slug = slugOf(text.replace(/[<>]/g, ' ')) || 'section'
    let id = numbered(slug)
    while (ids.has(id)) id = numbered(slug)
    ids.add(id)
    node.data = { ...node.data, anchors: [id, ...(node.data?.anchors ?? [])] }
  }
  return given ?? [...ids]
}

/** The code that a list item starts with, which makes the item a parameter. */
export function leadingCodeOf({ children: [paragraph] }: ListItem): string | undefined {
  const code = paragraph?.type === 'paragraph' ? paragraph.children[0] : undefined
  return code?.type === 'inlineCode' ? code.value : undefined
}

/** The ids that are not made from a text: those of tags and footnotes. */
export function explicitIds(node: RootContent): string[] {
  if (isElement(node)) return writtenIdsOf(node)
  if (node.type !== 'footnoteReference') return []
  return ['fn', 'fnref'].map((kind) => `user-content-${kind}-${node.identifier.toLowerCase()}`)
}

/** An empty element that only carries an id. */
export function anchorElement(id: string): Element {
  return { type: 'mdxJsxTextElement', name: 'span', attributes: [attributeOf('id', id)], children: [] }
}

/** The ids that an HTML tag is given by its `id`, or by the `name` of an `<a>`. */
export function writtenIdsOf(element: Element): string[] {
  if (isComponentName(element.name ?? '')) return []
  const idIn = (name: string): string[] => {
    const value = literalProp(element, name)
    return typeof value === 'string' ? [value.normalize()] : []
  }
  return element.name === 'a' ? idIn('id').concat(idIn('name')) : idIn('id')
}

/** Removes each `((#a, #b))` from a line of text, and returns the ids. */
function takeAliases(line: Heading | Paragraph): string[] {
  const aliases: string[] = []
  for (const child of line.children) {
    if (child.type !== 'text' || !child.value.includes('((#')) continue
    child.value = child.value.replace(aliasList, (_whole, list: string) => {
      aliases.push(...list.split(',').map((alias) => alias.trim().replace(/^#/, '').normalize()))
      return ''
    })
  }
  return aliases
}

export function takeCustomId(heading: Heading): string | undefined {
  const last = heading.children.at(-1)
  const match = last?.type === 'text' ? customId.exec(last.value) : null
  if (last?.type === 'text' && match) last.value = last.value.slice(0, match.index)
  return match?.[1]?.normalize()
}

function hasForeignLetter(text: string): boolean {
  return /[^\s -~]/.test(text) && /\p{L}/u.test(text.replace(/[ -~]+/g, ''))
}
