// Style sheets and frames are allowed in a page, but must not become a way to run code in it.
import type { RootContent } from 'mdast'
import type { Element } from '../../page/tree/nodes.ts'
import { setChildren } from '../../page/tree/nodes.ts'
import { attributeOf, attributeValue, namedAttributes, programValue } from '../../page/tree/props.ts'
import { textOfValue } from '../../page/tree/unsafe.ts'

/**
 * React writes a style sheet as it is, and inside `<svg>` or `<noscript>` a browser reads that text as markup.
 * So whatever could start a tag, at once or after one more parse, becomes a CSS escape.
 */
export function confineStyle(style: Element): void {
  const css = style.children
    .map(cssOf)
    .join('')
    .replace(/<(?=width|height)/g, '< ')
    .replace(/<(?=[a-z/!?])/gi, '\\3c ')
    .replace(/&(?=#|lt|amp)/gi, '\\26 ')
  setChildren(style, css === '' ? [] : [{ type: 'text', value: css }])
}

function cssOf(node: RootContent): string {
  if (node.type === 'mdxFlowExpression' || node.type === 'mdxTextExpression')
    return textOfValue(programValue(node.data?.estree)?.value)
  if ('children' in node) return node.children.map(cssOf).join('')
  return 'value' in node ? node.value : ''
}

/** Without `allow-same-origin`, a document in the frame cannot reach the page or what the site has stored. */
const permissions = ['allow-scripts', 'allow-forms', 'allow-popups', 'allow-downloads']
/** Other sites are kept apart by the browser. These files run nothing, and a sandbox would block a PDF. */
const harmlessSource = /^(?:https?:)?\/\/|^[^?#:]*\.(?:pdf|png|jpe?g|gif|webp|avif|mp4|webm|mp3)(?:[?#]|$)/i

/** Whatever can run in an SVG, or can hide such a thing from this expression. */
const activeSvg =
  // biome-ignore lint/suspicious/noControlCharactersInRegex: an escape switches some encodings
  /<(?:[^\s<>:]+:)?(?:script|foreignObject|set|animate)\b|\son\w+\s*=|script:|data:(?!image\/(?:png|jpeg))|1999\/xhtml|<!(?:ENTITY|ATTLIST)|<\?xml-|&#|\x1b/i

export const isPlainSvg = (text: string | undefined): boolean => text !== undefined && !activeSvg.test(text)

/** A file of the site itself, such as an SVG with a script, is shown in a sandbox. Only an `<iframe>` has one. */
export function confineFrame(frame: Element): void {
  if (frame.data?.showsPlainSvg) return
  const valuesOf = (name: RegExp): string[] =>
    namedAttributes(frame)
      .filter((attribute) => name.test(attribute.name))
      .map((attribute) => textOfValue(attributeValue(attribute)?.value))
  const sourceName = /^(?:src|data|code|codebase)$/i
  const sources = valuesOf(sourceName)
  if (sources.length > 0 && sources.every((source) => harmlessSource.test(source))) return
  const [asked] = valuesOf(/^sandbox$/i)
  const granted = permissions.filter((permission) => asked?.split(/\s+/).includes(permission) ?? true)
  frame.name = 'iframe'
  frame.children = []
  frame.attributes = [
    ...namedAttributes(frame).filter(
      ({ name }) => !sourceName.test(name) && !/^(?:sandbox|type)$/i.test(name),
    ),
    ...sources.slice(0, 1).map((url) => attributeOf('src', url)),
    attributeOf('sandbox', granted.join(' ')),
  ]
}
