import type { Root, RootContent } from 'mdast'
import type { Inclusion } from '../../page/mdx1/writer.ts'
import { eachNode, setChildren, textOf } from '../../page/tree/nodes.ts'
import type { ParseContext } from '../../page/tree/parse-context.ts'
import { labelledAnchor } from '../kit/anchors.ts'
import {
  accordion,
  callout,
  card,
  codeGroup,
  content,
  fileTree,
  groupCode,
  made,
  shownAs,
  steps,
  tab,
  textNodes,
  titled,
} from '../kit/elements.ts'
import type { Flavour, StandIn } from '../kit/flavour.ts'
import { fieldsOf } from '../kit/page-fields.ts'
import { renamed } from '../kit/stand-ins.ts'
import { applyBothSpellings, slugger } from './anchors.ts'

/** Gives a component the anchor that Mintlify makes from its title, unless it has an id. */
function anchored(kind: string, standIn: StandIn): StandIn {
  return (element, props, scope) => {
    const label = props.title ?? props.label
    if (props.id === undefined && typeof label === 'string')
      setChildren(element, [labelledAnchor(label, kind), ...element.children])
    return standIn(element, { ...props, title: label }, scope)
  }
}

const field: StandIn = ({ children }, { name, query, path, body, header, type, required }) => {
  const value = String(name ?? query ?? path ?? body ?? header ?? '')
  const facts = [type, required && 'required'].filter((fact) => typeof fact === 'string').join(', ')
  const line = [
    labelledAnchor(value, 'field'),
    { type: 'inlineCode', value },
    ...textNodes(facts && ` (${facts})`),
  ]
  return [{ type: 'paragraph', children: line } as RootContent, ...children]
}

const htmlHeading: StandIn = (element, props) => {
  if (props.id === undefined)
    setChildren(element, [labelledAnchor(textOf(element), 'heading'), ...element.children])
  return [renamed(element, element.name ?? '', props)]
}

const examples: StandIn = ({ children }) => [codeGroup(children)]

const standIns: Record<string, StandIn> = {
  ...Object.fromEntries(
    ['Note', 'Tip', 'Info', 'Warning', 'Check', 'Danger'].map((name) => [name, callout(name.toLowerCase())]),
  ),
  ...Object.fromEntries(['h1', 'h2', 'h3', 'h4'].map((name) => [name, htmlHeading])),
  Callout: callout(),
  Accordion: anchored('accordion', accordion),
  AccordionGroup: content,
  Expandable: accordion,
  View: anchored('accordion', titled),
  Card: card,
  Tile: card,
  CardGroup: shownAs('CardGrid'),
  Columns: shownAs('CardGrid'),
  CodeGroup: examples,
  RequestExample: examples,
  ResponseExample: examples,
  Frame: ({ children }, { caption }) => [
    made('figure', {}, [...children, ...textNodes(caption).map((text) => made('figcaption', {}, [text]))]),
  ],
  Icon: () => [],
  Param: field,
  ParamField: field,
  ResponseField: field,
  Steps: steps,
  Step: anchored('step', titled),
  Tabs: shownAs('Tabs'),
  Tab: anchored('tab', tab),
  Tree: fileTree,
  Update: anchored('heading', titled),
}

/** `top` is the config's folder. */
export function mintlifyFlavour(top: string): Omit<Flavour, 'links'> {
  return {
    name: 'mintlify',
    format: 'mdx',
    expressions: '{…}',
    callouts: [],
    headingIds: ['{#id}'],
    slugger,
    applyAnchors: applyBothSpellings,
    showsTitle: true,
    math: true,
    aliases: { '/': top },
    takesAnyComponent: true,
    standIns,
    inlineComponents: ['Icon'],
    inclusionAt,
    transforms: [readFences, noteApiPage],
  }
}

function inclusionAt(line: string): Inclusion | undefined {
  const name = /^<Snippet\s+file=["']([^"']+)["']\s*\/>\s*$/.exec(line)?.[1]
  return name === undefined ? undefined : { name }
}

/** The words after a fence's language are its title, but for its options. */
function readFences(tree: Root): void {
  eachNode(tree, (node) => {
    if (node.type !== 'code' || !node.meta || /\btitle=/.test(node.meta)) return
    const lines = /\{[\d\s,-]+\}/.exec(node.meta.replace(/focus=\S+/, ''))?.[0] ?? ''
    const title = node.meta
      .replace(
        /\w+=(?:"[^"]*"|\{[^}]*\}+|\S+)|\{[^}]*\}|\[?\b(?:lines|wrap|expandable|twoslash|diff)\b\]?|"/g,
        '',
      )
      .trim()
    node.meta = `${title && `title="${title}" `}${lines}`
  })
  groupCode(tree)
}

/** Mintlify fills such a page from the API's description. */
function noteApiPage(_tree: Root, context: ParseContext): void {
  const fields = fieldsOf(context.sources, context.file)
  context.hasUnknownAnchors ||= ['openapi', 'openapi-schema', 'asyncapi', 'api'].some((key) => key in fields)
}
