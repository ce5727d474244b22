import { CORE_SCHEMA, eventsToAst, type Node, parseEvents, SCALAR_STYLE, YAMLException } from 'js-yaml'
import { limits } from '../../../base/limits.ts'
import { asNumber, asOrdered, asString } from '../values/convert.ts'
import { childrenOf, fail, isMapping, mapping, show, tuple, unknowable, type Value } from '../values/value.ts'
import { asIs, fixed, type Library } from './definition.ts'

export const yamlFunctions: Library = {
  yamldecode: fixed([asString], yamldecode),
  yamlencode: fixed([asIs], (value) => {
    const lines = yamlLines(value)
    const isPlain = childrenOf(value).length > 0 && lines.every((line) => /^[ -[\]-~]{0,80}$/.test(line))
    return isPlain ? `${lines.join('\n')}\n` : unknowable('YAML whose layout is up to the product')
  }),
}

function yamlLines(value: Value): string[] {
  if (childrenOf(value).length === 0) return [show(value)]
  if (!isMapping(value)) {
    return asOrdered(value).flatMap((item) =>
      yamlLines(item).map((line, index) => (index === 0 ? '- ' : '  ') + line),
    )
  }
  return [...value.entries].flatMap(([key, item]) => {
    if (childrenOf(item).length === 0) return `${show(key)}: ${show(item)}`
    return [`${show(key)}:`, ...yamlLines(item).map((line) => (isMapping(item) ? `  ${line}` : line))]
  })
}

function yamldecode(source: string): Value {
  const anchors = new Map<string, Value>()
  const read = (node: Node): Value => {
    if (node.kind === 'alias') {
      const value = anchors.get(node.anchor)
      return value === undefined ? fail(`the anchor ${node.anchor} is not defined yet`) : value
    }
    if (node.tagged) (/^![^!<]/.test(node.tag) ? fail : unknowable)(`the tag ${node.tag} is not supported`)
    const value = contentOf(node)
    if (node.anchor) anchors.set(node.anchor, value)
    return value
  }
  const contentOf = (node: Exclude<Node, { kind: 'alias' }>): Value => {
    if (node.kind === 'sequence') return tuple(node.items.map(read))
    if (node.kind === 'scalar')
      return node.style === SCALAR_STYLE.PLAIN ? plainScalar(node.value) : node.value
    return mapping(
      node.items.map(({ key, value }) => {
        const name = read(key)
        return [typeof name === 'string' ? name : unknowable('a key that is not a string'), read(value)]
      }),
    )
  }
  try {
    const events = parseEvents(source, { maxDepth: limits.nestingDepth })
    const [document, second] = eventsToAst(events, { source, schema: CORE_SCHEMA })
    return document?.contents && !second ? read(document.contents) : unknowable('not exactly one document')
  } catch (error) {
    throw error instanceof YAMLException ? fail(`the text is not YAML: ${error.reason}`) : error
  }
}

function plainScalar(text: string): Value {
  if (/^(?:~|null|Null|NULL|)$/.test(text)) return null
  if (/^(?:true|True|TRUE|false|False|FALSE)$/.test(text)) return /^t/i.test(text)
  if (/^-?(?:0|[1-9]\d*)(?:\.\d+)?$/.test(text)) return asNumber(text)
  const isUnsettled = /^(?:y|n|yes|no|on|off|<<)$|^[-+.]*(?:\d|inf$|nan$)/i.test(text)
  return isUnsettled ? unknowable('a scalar that YAML versions read differently') : text
}
