import { maskLabel } from './labels.ts'
import { Blocks, DiagramMistake, requireUntangled, type Statement, Undrawable } from './statement.ts'
import { readableStyle } from './styles.ts'

const id = /^[\p{L}\p{N}_$#!?*+'/\\](?:[\p{L}\p{N}\p{M}_$#!?*+,'/\\]|\.(?!-)|-(?![-.>])|:(?!:)|&(?=\S))*/u
const keywords = /^(?:end|graph|flowchart|subgraph|style|linkStyle|classDef|class)(?=$|[\s[({>]|--|==)/
/** Mermaid lays out such HTML in a label, and the library would show its tags. */
const layoutTag = /<(?:su[bp]|div|p|img|[uo]l|li|hr|h\d|pre|table)(?:\s[^<>]*)?\/?>/i
/** Each opening bracket with the brackets that may close it, longest first. */
const shapes = [
  ['(((', ')))'],
  ['([', '])'],
  ['((', '))'],
  ['[[', ']]'],
  ['[(', ')]'],
  ['[/', '\\]', '/]'],
  ['[\\', '/]', '\\]'],
  ['{{', '}}'],
  ['[', ']'],
  ['(', ')'],
  ['{', '}'],
  ['>', ']'],
] as const
const plainLink =
  /^(?<tail>[<ox])?(?<line>-{2,}(?=[>ox])|-{3,}|={2,}(?=[>ox])|={3,}|-?\.+-|~{3,})(?<head>[>ox])?(?:\s*\|(?<label>"[^"]*"|[^|]*)\|)?/
const linkWithText =
  /^(?<tail>[<ox])?(?<line>--|==|-\.)(?<label>\s*"[^"]*"\s*|[^>].*?)(?:(?:-{2,}|={2,}|\.+-)(?<head>[>ox])|-{3,}|={3,}|\.+-)/s

/** Reads a flowchart, and writes it again with one node or link on each line, which the library reads reliably. */
export function readFlowchart(header: Statement, statements: Statement[]): string[] {
  const written = header.text.split(/\s+/)[1] ?? 'TD'
  const direction = { '>': 'LR', '<': 'RL', '^': 'BT', v: 'TD' }[written] ?? written
  if (!/^(?:TD|TB|LR|RL|BT)$/.test(direction))
    throw new DiagramMistake(header, `${written} is not a direction`, 'write TD, LR, BT or RL')
  const chart = new Flowchart()
  for (const statement of statements) chart.read(statement)
  return [`flowchart ${direction}`, ...chart.finish()]
}

interface Node {
  name: string
  shape: string
  className?: string
  /** The first subgraph that mentions it, which is the one that holds it. */
  holder?: Subgraph | undefined
}

interface Subgraph {
  name: string
  head: string[]
  parent: Subgraph | undefined
}

class Flowchart {
  private readonly nodes = new Map<string, Node>()
  private readonly subgraphs: Subgraph[] = []
  private readonly links: Array<{ from: string; arrow: string; to: string }> = []
  private readonly styles: string[] = []
  private readonly blocks = new Blocks('end')
  private current: Subgraph | undefined
  private statement: Statement = { text: '', start: 0 }
  private rest = ''

  read(statement: Statement): void {
    if (layoutTag.test(statement.text)) throw new Undrawable()
    this.statement = statement
    this.rest = statement.text
    const [, keyword, names = '', value = ''] =
      /^(\w+)\s+((?:[^\s,]+\s*,\s*)*\S+)\s*(.*)$/s.exec(this.rest) ?? []
    const named = names.split(/\s*,\s*/)
    if (/^subgraph(?:\s|$)/.test(this.rest)) this.openSubgraph()
    else if (this.rest === 'end') {
      this.blocks.leave(statement)
      this.current = this.current?.parent
    } else if (keyword === 'direction') this.current?.head.push(`direction ${names}`)
    else if (keyword === 'classDef')
      this.styles.push(...named.map((name) => `classDef ${classNameOf(name)} ${readableStyle(value)}`))
    else if (keyword === 'class') for (const name of named) this.nodeNamed(name).className = value
    else if (keyword === 'style')
      this.styles.push(`style ${this.nodeNamed(names).name} ${readableStyle(value)}`)
    else if (keyword === 'linkStyle') this.styles.push(`linkStyle ${named.join()} ${readableStyle(value)}`)
    else if (keyword !== 'click') this.readChain()
  }

  finish(): string[] {
    this.blocks.finish()
    requireUntangled(this.links.map(({ from, to }) => [from, to]))
    const nodes = [...this.nodes.values()].filter(
      ({ name }) => !this.subgraphs.some((each) => each.name === name),
    )
    const contentsOf = (holder: Subgraph | undefined): string[] => [
      ...nodes
        .filter((node) => node.holder === holder)
        .map(({ name, shape, className = 'default' }) => `${name}${shape}:::${classNameOf(className)}`),
      ...this.subgraphs
        .filter(({ parent }) => parent === holder)
        .flatMap((subgraph) => [...subgraph.head, ...contentsOf(subgraph), 'end']),
    ]
    const links = this.links.map(({ from, arrow, to }) => `${from} ${arrow} ${to}`)
    return [...contentsOf(undefined), ...links, ...this.styles]
  }

  private openSubgraph(): void {
    const rest = this.rest.slice('subgraph'.length).trim()
    const [, written = rest, title = rest] = /^([^["]+?)\s*\[(.*)\]$/s.exec(rest) ?? []
    this.requireQuotes(title)
    const { name } = this.nodeNamed(written)
    this.current = { name, head: [`subgraph ${name} ["${maskLabel(title)}"]`], parent: this.current }
    this.subgraphs.push(this.current)
    this.blocks.enter(this.statement)
  }

  private nodeNamed(written: string): Node {
    const node = this.nodes.get(written) ?? {
      name: `n${this.nodes.size}`,
      shape: `["${maskLabel(written)}"]`,
    }
    this.nodes.set(written, node)
    return node
  }

  private readChain(): void {
    let sources = this.readGroup()
    while (this.rest !== '') {
      const arrow = this.readLink()
      const targets = this.readGroup()
      for (const from of arrow ? sources : []) for (const to of targets) this.links.push({ from, arrow, to })
      sources = targets
    }
  }

  private readGroup(): string[] {
    const names = [this.readNode()]
    while (this.take(/^&/)) names.push(this.readNode())
    return names
  }

  private readNode(): string {
    const keyword = keywords.exec(this.rest)?.[0]
    if (keyword)
      throw this.mistake(
        `${keyword} is a keyword, and cannot name a node`,
        `give it another name, as in Done[${keyword}]`,
      )
    const written = this.take(id)?.[0]
    if (written === undefined && /^[^\0-\x7f]/.test(this.rest)) throw new Undrawable()
    if (written === undefined)
      throw this.mistake(
        this.rest ? 'a node’s name should stand here' : 'this link leads to no node',
        'write a link as A --> B',
      )
    if (this.rest.startsWith('@')) throw new Undrawable()
    const node = this.nodeNamed(written)
    node.holder ??= this.current
    node.shape = this.readShape() ?? node.shape
    node.className = this.take(/^:::(\w+(?:-\w+)*)/)?.[1] ?? node.className
    return node.name
  }

  private readShape(): string | undefined {
    const [opener, ...closers] = shapes.find(([start]) => this.rest.startsWith(start)) ?? []
    if (opener === undefined) return undefined
    const inside = this.rest.slice(opener.length)
    const quoted = /^\s*"[^"]*"/.exec(inside)?.[0] ?? ''
    const ends = closers.map((closer) => inside.indexOf(closer, quoted.length)).filter((end) => end !== -1)
    if (ends.length === 0)
      throw this.mistake(`this ${opener} is never closed`, `end the label with ${closers[0]}`)
    const end = Math.min(...ends)
    this.requireQuotes(inside.slice(0, end))
    const closer = closers.find((each) => inside.startsWith(each, end)) ?? ''
    this.rest = inside.slice(end + closer.length).trimStart()
    // The library has no parallelogram, and draws a trapezoid for it.
    return `${opener}"${maskLabel(inside.slice(0, end))}"${closers[0]}`
  }

  private requireQuotes(label: string): void {
    if (/[[\](){}]/.test(label.replace(/^\s*"[^"]*"/, '')))
      throw this.mistake(
        'this label holds a bracket, and is not in quotes',
        'close each bracket, or put the label in double quotes',
      )
  }

  /** Empty for an invisible link. */
  private readLink(): string {
    if (/^\w+@/.test(this.rest)) throw new Undrawable()
    this.requireQuotes(plainLink.exec(this.rest)?.groups?.label ?? '')
    const link = (this.take(plainLink) ?? this.take(linkWithText))?.groups
    if (!link)
      throw this.mistake(
        'a link such as --> should stand here',
        'write a link as A --> B, and a name with spaces as A[Two words]',
      )
    const { tail = '', line = '', head = '', label = '' } = link
    if (/[ox]/.test(tail + head)) throw new Undrawable()
    if (line.startsWith('~')) return ''
    const [arrow, plain] = line.includes('.')
      ? ['-.->', '-.-']
      : line.includes('=')
        ? ['==>', '===']
        : ['-->', '---']
    return `${tail}${head ? arrow : plain}${label.trim() && `|"${maskLabel(label)}"|`}`
  }

  private take(pattern: RegExp): RegExpExecArray | undefined {
    const match = pattern.exec(this.rest) ?? undefined
    if (match) this.rest = this.rest.slice(match[0].length).trimStart()
    return match
  }

  private mistake(message: string, suggestion: string): DiagramMistake {
    const { text, start } = this.statement
    const at = this.rest ? { text: this.rest, start: start + text.length - this.rest.length } : this.statement
    return new DiagramMistake(at, message, suggestion)
  }
}

const classNameOf = (written: string): string => written.replace(/\W/g, '_')
