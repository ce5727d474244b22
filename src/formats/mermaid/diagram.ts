import { misspelt, nearest } from '../../base/text/nearest.ts'
import { readFlowchart } from './flowchart.ts'
import {
  chartGrammar,
  classGrammar,
  entityGrammar,
  type LineGrammar,
  readLines,
  sequenceGrammar,
  stateGrammar,
} from './line-diagrams.ts'
import { DiagramMistake, type Statement, Undrawable } from './statement.ts'

export interface Diagram {
  /** The diagram in the part of Mermaid that the drawing library reads reliably. */
  source: string
  title: string | undefined
  /** What its writer gave for readers who cannot see it: `accTitle` and `accDescr`. */
  label: string | undefined
  description: string | undefined
}

const grammars = new Map<string, LineGrammar>([
  ['sequenceDiagram', sequenceGrammar],
  ['stateDiagram', stateGrammar],
  ['stateDiagram-v2', stateGrammar],
  ['classDiagram', classGrammar],
  ['classDiagram-v2', classGrammar],
  ['erDiagram', entityGrammar],
  ['xychart', chartGrammar],
  ['xychart-beta', chartGrammar],
])
const flowcharts = ['flowchart', 'graph', 'flowchart-elk']
const otherKinds =
  /^(?:gantt|pie|journey|gitGraph|mindmap|timeline|quadrantChart|requirement(?:Diagram)?|C4\w+|zenuml|kanban|info|sankey|block|packet|architecture|radar|treemap|treeView|venn|ishikawa|eventmodeling|[\w-]+-beta)$/

/** Layout takes seconds beyond this many lines. The bounds are sizes and not times, so that every run agrees. */
const mostLines = 600
const mostCharacters = 50_000
const longestStatement = 2000

/** Reads a Mermaid diagram. It gives nothing for one that is good, and cannot be drawn. */
export function readDiagram(text: string): Diagram | DiagramMistake | undefined {
  if (text.length > mostCharacters) return undefined
  try {
    return read(text)
  } catch (error) {
    if (error instanceof DiagramMistake) return error
    if (error instanceof Undrawable) return undefined
    throw error
  }
}

function read(text: string): Diagram {
  let body = text
  /** Blanks a part out, so that offsets hold, and gives what it says. */
  const lift = (pattern: RegExp): string | undefined => {
    let said: string | undefined
    body = body.replace(pattern, (whole: string, ...groups: unknown[]) => {
      said = groups.slice(0, -2).find((group) => typeof group === 'string')
      return whole.replace(/[^\n]/g, ' ')
    })
    return said?.trim().replace(/^(["'])(.*)\1$/s, '$2')
  }
  const settings = lift(/^\s*---\n(.*?)\n\s*---[ \t]*$/ms) ?? ''
  lift(/%%\{.*?\}%%|^[ \t]*%%[^\n]*|(?<=[ \t;])%%[^"\n]*$/gms)
  const label = lift(/^[ \t]*accTitle[ \t]*:(.*)/m)
  const description = lift(/^[ \t]*accDescr[ \t]*(?::(.*)|\{([^}]*)\})/m)?.replace(/\s+/g, ' ')
  const kind = /^\s*([^\s;:]*)/.exec(body)?.[1] ?? ''
  const isFlowchart = flowcharts.includes(kind)
  const title =
    (isFlowchart ? undefined : lift(/^[ \t]*title(?::[ \t]*|[ \t]+)(?![-:])(.+)/m)) ??
    /^title:\s*(["']?)(.+?)\1\s*$/m.exec(settings)?.[2]

  const [header, ...statements] = statementsOf(body, kind)
  if (!header)
    throw new DiagramMistake(
      { text: '', start: 0 },
      'the diagram is empty',
      'start it with its kind, such as flowchart LR',
    )
  const grammar = grammars.get(kind)
  if (otherKinds.test(kind) && !grammar) throw new Undrawable()
  if (!grammar && !isFlowchart) {
    const near = nearest(kind, [...flowcharts, ...grammars.keys(), 'gantt', 'mindmap', 'timeline'])
    const { suggestion, meant } = misspelt(
      kind,
      near,
      'start the diagram with its kind, such as flowchart LR',
    )
    throw new DiagramMistake(header, `${kind} is not a kind of diagram`, suggestion, meant)
  }
  const isTooLong =
    statements.length > mostLines || statements.some((each) => each.text.length > longestStatement)
  if (isTooLong || statements.length === 0 || header.text.split(/\s+/).length > 2) throw new Undrawable()
  const lines = grammar
    ? [grammar.header + (/\shorizontal$/.exec(header.text)?.[0] ?? ''), ...readLines(grammar, statements)]
    : readFlowchart(header, statements)
  // Mermaid typesets `$$…$$` in a label, and the library would show its TeX.
  if (lines.length > mostLines || /\$\$.+\$\$/.test(lines.join('\n'))) throw new Undrawable()
  return { source: lines.join('\n'), title, label, description }
}

/**
 * A semicolon ends a statement in a flowchart and in a sequence, and elsewhere when an arrow follows. A flowchart's
 * label may hold line ends, and one may stand on either side of a link.
 */
function statementsOf(body: string, kind: string): Statement[] {
  const isSequence = kind === 'sequenceDiagram'
  const statement = flowcharts.includes(kind)
    ? /(?:"[^"]*"|\[[^\]["]*\]|\([^()"]*\)|\{[^{}"]*\}|\|[^|\n]*\||[#&]\w+;(?=[^\n]*[\])}|])|[^;\n]|\n(?=\s*(?:--|==|-\.))|(?<=(?:--|==|\.-)>[ \t]*)\n)+/g
    : isSequence
      ? /(?:&\w+;|#\w+;|#(?!\w+;)[^\n]*|[^;\n])+/g
      : /(?:[^;\n]|;(?![ \t]*[\w-]+[ \t]*--?>>?[^:;\n]+:))+/g
  return [...body.matchAll(statement)]
    .map(({ 0: text, index }) => ({
      text: text.trim().replace(/(?<![#&]\w+);$/, ''),
      start: index + text.search(/\S|$/),
      followsSemicolon: isSequence && body[index - 1] === ';',
    }))
    .filter(({ text }) => text !== '')
}
