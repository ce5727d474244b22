// The kinds of diagram in which each line stands alone. The library passes over a line that it does not know,
// so each is either written in a form that it knows, or stops the drawing.
import { blank, maskLabel, maskName } from './labels.ts'
import { Blocks, DiagramMistake, requireUntangled, type Statement, Undrawable } from './statement.ts'

interface LineForm {
  pattern: RegExp
  /** What the library is given. By default it is the line itself. */
  write?(match: string[]): string
  block?: 'opens' | 'closes'
  /** The line has this form only inside a block that starts so. */
  inside?: RegExp
  /** The library heeds only a name's first mention, so the line is given at the top too. */
  isDeclaration?: true
  /** For a link that has to be laid out: the groups of the pattern that name its two ends. */
  ends?: [number, number]
}

export interface LineGrammar {
  header: string
  closer: string
  forms: LineForm[]
  /** Lines that are good Mermaid, and cannot be drawn. */
  undrawable: RegExp
  example: string
  complete?(lines: string[]): string[]
}

const nothing = (): string => ''
const keywordLine = ([, keyword = '', label = '']: string[]): string =>
  `${keyword.toLowerCase()} ${maskLabel(label)}`.trim()
const decoration: LineForm = {
  pattern: /^(?:classDef|style|linkStyle|cssClass|click|links?|callback|hide|scale)\s/,
  write: nothing,
}
const closingBrace: LineForm = { pattern: /^\}$/, block: 'closes' }

/** The label of a message that is only there for a note to follow, and is taken out of the drawing. */
export const standInLabel = blank + blank

/** The library hangs each note under a message, so one that follows none would be lost or leave its block. */
function withMessageBeforeNotes(lines: string[]): string[] {
  return lines.flatMap((line, index) => {
    const name = /^Note (?:\w+ of|over) ([^,:]+)/.exec(line)?.[1]
    const before = lines[index - 1] ?? ''
    return name && !before.startsWith(blank) && !before.startsWith('Note ')
      ? [`${name}->>${name}: ${standInLabel}`, line]
      : line
  })
}

export const sequenceGrammar: LineGrammar = {
  header: 'sequenceDiagram',
  closer: 'end',
  example: 'A->>B: text',
  complete: withMessageBeforeNotes,
  undrawable:
    /^(?:box|create|destroy|option|par_over|properties|details)\b|<<--?>>|@\{|\(\)\s*-|[>x)]\s*\(\)|-[|\\/]|[|\\/]-/,
  forms: [
    {
      pattern: /^(participant|actor)\s+([^@]+?)(?:\s+as\s+(.+))?$/i,
      write: ([, kind = '', name = '', label = name]) =>
        `${kind.toLowerCase()} ${maskName(name)} as ${maskLabel(label)}`,
    },
    {
      pattern: /^note\s+(left of|right of|over)\s+([^:]+):(.*)$/i,
      write: ([, place, names = '', text = '']) =>
        `Note ${place} ${names.split(',').map(maskName).join()}: ${maskLabel(text) || blank}`,
    },
    { pattern: /^rect(?:\s|$)/i, block: 'opens', write: () => 'rect' },
    { pattern: /^(loop|alt|opt|par|critical|break)(\s(?!\s*-).*|$)/i, block: 'opens', write: keywordLine },
    { pattern: /^(else|and)(\s.*|$)/i, inside: /^(?:alt|par)/i, write: keywordLine },
    { pattern: /^(end)$/i, block: 'closes', write: keywordLine },
    { pattern: /^(?:autonumber|activate|deactivate|links?)(?:\s|$)/i, write: nothing },
    {
      pattern: /^([^:<>()]+?)\s*(--?(?:>>?|[x)]))\s*([+-]?)([^:<>()]+):(.*)$/,
      write: ([, from, arrow, activation, to, text = '']) =>
        `${maskName(from)}${arrow}${activation}${maskName(to)}: ${maskLabel(text) || blank}`,
    },
  ],
}

const state = String.raw`(\[\*\]|[\p{L}\p{N}_]+)(?::::[\w-]+)?`

export const stateGrammar: LineGrammar = {
  header: 'stateDiagram-v2',
  closer: '}',
  example: 'A --> B: text',
  undrawable: /^(?:note|state)\s|^--$|^\{$|^\S+\s*-->\s*[^\s:]+\s*(?::|$)|^[^\s>]+\s*(?::|$)/i,
  forms: [
    decoration,
    { pattern: /^class\s/, write: nothing },
    { pattern: /^direction\s+(?:TD|TB|LR|BT|RL)$/ },
    { pattern: /^state\s+(?:"[^"]+"\s+as\s+)?[\p{L}\w]+\s*\{$/u, block: 'opens' },
    closingBrace,
    { pattern: /^state\s+"[^"]+"\s+as\s+[\p{L}\w]+$/u, isDeclaration: true },
    {
      pattern: new RegExp(String.raw`^${state}\s*-->\s*${state}\s*(?::\s*(.*))?$`, 'u'),
      ends: [1, 2],
      write: ([, from, to, label]) => `${from} --> ${to}${label ? `: ${maskLabel(label)}` : ''}`,
    },
    {
      pattern: /^([\p{L}\w]+)\s*:(?!::)\s*(.+)$/u,
      write: ([, name, label = '']) => `${name}: ${maskLabel(label)}`,
      isDeclaration: true,
    },
    { pattern: /^[\p{L}\w]+$/u, write: ([name]) => `${name}: ${name}` },
  ],
}

const className = String.raw`[\p{L}\w]+(?:~\w+~)?`
const relation = String.raw`<\|--|<\|\.\.|\*--|o--|-->|--\*|--o(?=[\s"])|--\|>|\.\.>|\.\.\|>|<--|<\.\.|--`

/** `List~Pot~` is Mermaid's spelling of `List<Pot>`. The library knows it only in the name of a class. */
function withGenerics([member = '']: string[]): string {
  const written = member.replace(/(?<=\w)~([\w, ]+)~(?!\w)/g, '<$1>')
  if (/\w~/.test(written)) throw new Undrawable()
  return written
}

export const classGrammar: LineGrammar = {
  header: 'classDiagram',
  closer: '}',
  example: 'Animal <|-- Duck',
  undrawable: /^(?:note|class|namespace)\s|^<<|\S\s*(?:--|\.\.).*[\p{L}\w`]|^[\p{L}\w`~]+(?:\s*:.*)?$/u,
  forms: [
    closingBrace,
    { pattern: /^[^{}]+$/, inside: /^class\s/, write: withGenerics },
    decoration,
    { pattern: /^direction\s/, write: nothing },
    { pattern: new RegExp(String.raw`^(?:class|namespace)\s+${className}\s*\{$`, 'u'), block: 'opens' },
    { pattern: new RegExp(String.raw`^class\s+${className}(?:\s*\{\s*<<\w+>>\s*\})?$`, 'u') },
    {
      pattern: new RegExp(
        String.raw`^([\p{L}\w]+)\s*("[^"]*")?\s*(${relation})\s*("[^"]*")?\s*([\p{L}\w]+)\s*(:.+)?$`,
        'u',
      ),
      ends: [1, 5],
      write: ([, ...parts]) => parts.filter(Boolean).join(' '),
    },
    { pattern: /^[\p{L}\w]+\s*:(?!:|.*(?:--|\.\.\|?>)).+$/u, write: withGenerics },
  ],
}

/** The library knows each end of a relationship in its right-hand spelling alone. */
const cardinality = (end = ''): string => ({ '}o': 'o{', '}|': '|{', '|o': 'o|' })[end] ?? end

export const entityGrammar: LineGrammar = {
  header: 'erDiagram',
  closer: '}',
  example: 'CUSTOMER ||--o{ ORDER : places',
  undrawable: /^[^\s]+$|^"|\[|:::|^class\s|\{.*\}$|\sto\s.*:|(?:--|\.\.)\S*\s*".*:/,
  forms: [
    closingBrace,
    {
      pattern: /^\S+\s+\S.*/,
      inside: /./,
      write: ([line = '']) => line.replace(/(?<=\b[PFU]K)\s*,\s*(?=[PFU]K\b)/g, ' '),
    },
    decoration,
    { pattern: /^direction\s/, write: nothing },
    { pattern: /^[\p{L}\w-]+\s*\{$/u, block: 'opens' },
    {
      pattern:
        /^([\p{L}\w-]+)\s*([|}][|o]|o[|{]|\|\{)(--|\.\.)([|o][|{]|[|}]o|\}\|)\s*([\p{L}\w-]+)\s*:\s*(.+)$/u,
      ends: [1, 5],
      write: ([, from, left, line, right, to, label]) =>
        `${from} ${cardinality(left)}${line}${cardinality(right)} ${to} : ${label}`,
    },
  ],
}

const range = String.raw`-?[\d.]+\s*-->\s*-?[\d.]+`

export const chartGrammar: LineGrammar = {
  header: 'xychart-beta',
  closer: 'end',
  example: 'bar [1, 2, 3]',
  undrawable: /^[xy]-axis\s|^(?:bar|line)\s*[^[\s].*\]$/,
  forms: [
    {
      pattern: /^x-axis\s+(?:"[^"]*"\s*)?\[[^\]]+\]$/,
      write: ([line = '']) => line.replace(/\[.*/, (list) => list.replaceAll('"', '')),
    },
    { pattern: new RegExp(String.raw`^[xy]-axis\s+(?:"[^"]*"\s+)?${range}$`) },
    { pattern: /^y-axis\s+"[^"]+"$/ },
    { pattern: /^(bar|line)\s*(\[[-+\d.,\s]+\])$/, write: ([, kind, values]) => `${kind} ${values}` },
  ],
}

export function readLines(grammar: LineGrammar, statements: Statement[]): string[] {
  const blocks = new Blocks(grammar.closer)
  const declarations: string[] = []
  const links: string[][] = []
  const lines = statements.map((statement) => {
    const { text } = statement
    const form = grammar.forms.find(
      ({ pattern, inside }) => pattern.test(text) && (!inside || inside.test(blocks.innermost ?? '')),
    )
    if (!form && statement.followsSemicolon)
      throw new DiagramMistake(
        statement,
        'a semicolon ends a statement, so this is read as a new one',
        'write the semicolon as #59;',
      )
    if (!form && grammar.undrawable.test(text)) throw new Undrawable()
    if (!form)
      throw new DiagramMistake(
        statement,
        `this line means nothing in ${grammar.header}`,
        `a line looks like ${grammar.example}`,
      )
    if (form.block === 'opens') blocks.enter(statement)
    if (form.block === 'closes') blocks.leave(statement)
    const match = form.pattern.exec(text) ?? []
    const line = form.write ? form.write(match) : text
    if (form.ends) links.push(form.ends.map((group) => match[group] ?? ''))
    if (form.isDeclaration) declarations.push(line)
    return line
  })
  blocks.finish()
  requireUntangled(links)
  const all = [...declarations, ...lines].filter(Boolean)
  return grammar.complete?.(all) ?? all
}
