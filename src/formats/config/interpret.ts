// Follows a module's statements without running anything: no package is loaded, and no loop repeats.

import type { CallExpression, Function as FunctionNode, MemberExpression, Node, Program } from 'estree'
import { keyOf, literalValue, maxDataDepth } from '../data/literal.ts'
import { nameOf } from '../data/program.ts'
import { callBuiltIn, itemsOf, spreadInto, truthOf } from './built-ins.ts'
import { isUnknown, memberOf, oneOf, unknown, type Value } from './value.ts'

/** A call of a function that a package gives. */
export interface PackageCall {
  module: string
  name: string
  args: Value[]
  /** The variable that takes its result. */
  variable?: string
  /** The names that its arguments mention. */
  mentions: string[]
}

export interface Loader {
  calls: PackageCall[]
  packages: Set<string>
  budget: { steps: number }
  imported(name: string, from: string, at: Value['at']): Value
  folderOf(file: string): string
}

/** An import is a function, so that its file is read only when it is used. */
interface Scope {
  names: Map<string, Value | (() => Value)>
  outer?: Scope
  /** In a function: what it may return. */
  results?: Value[]
}

export class Interpreter {
  private depth = 0
  /** Above zero inside code that may not run, or may run often. */
  private doubt = 0
  private readonly mentioned: string[] = []
  private readonly exports = new Map<string, Value>()

  constructor(
    private readonly loader: Loader,
    private readonly file: string,
    private readonly place: (node: Node) => Value['at'],
  ) {}

  /** The module's exports. What a CommonJS module gives is its `default`, and its `module.exports` too. */
  run(program: Program): Value {
    const at = this.place(program)
    const empty = { at, fields: new Map() }
    const module: Value = { at, fields: new Map([['exports', empty]]) }
    const folder = this.loader.folderOf(this.file)
    const own = {
      __dirname: { at, plain: folder },
      __filename: { at, plain: `${folder}/file` },
      module,
      exports: empty,
    }
    this.block(program.body, { names: new Map(Object.entries(own)) })
    const given = memberOf(module, 'exports')
    if (given === empty && empty.fields.size === 0) return { at, fields: this.exports }
    const fields = new Map([['default', given], ...(given.fields ?? []), ['module.exports', given]])
    return { at, fields, isOpen: given.isOpen || isUnknown(given) }
  }

  /** Whether the statements surely return. */
  private block(statements: Node[], outer: Scope): boolean {
    const scope: Scope = { names: new Map(), outer, results: outer.results }
    const isHoisted = ({ type }: Node): boolean =>
      type === 'FunctionDeclaration' || type === 'ImportDeclaration'
    return [...statements.filter(isHoisted), ...statements.filter((each) => !isHoisted(each))].some((each) =>
      this.statement(each, scope),
    )
  }

  private statement(node: Node | null | undefined, scope: Scope): boolean {
    switch (node?.type) {
      case 'BlockStatement':
        return this.block(node.body, scope)
      case 'TryStatement':
        return this.statement(node.block, scope)
      case 'ReturnStatement':
        scope.results?.push(node.argument ? this.value(node.argument, scope) : this.plain(node, undefined))
        return true
      case 'IfStatement': {
        const truth = truthOf(this.value(node.test, scope))
        if (truth !== undefined) return this.statement(truth ? node.consequent : node.alternate, scope)
        return this.perhaps(() =>
          [node.consequent, node.alternate].map((each) => this.statement(each, scope)),
        ).every(Boolean)
      }
      case 'ImportDeclaration':
      case 'ExportNamedDeclaration':
        this.link(node, scope)
        break
      case 'ExportDefaultDeclaration':
        this.exports.set('default', this.value(node.declaration as Node, scope))
        break
      case 'VariableDeclaration':
        for (const { id, init } of node.declarations) {
          const before = this.loader.calls.length
          this.bind(id, init ? this.value(init, scope) : this.plain(id, undefined), scope)
          for (const call of this.loader.calls.slice(before)) call.variable ??= nameOf(id)
        }
        break
      case 'FunctionDeclaration':
        this.bind(node.id, this.value(node, scope), scope)
        break
      case 'ExpressionStatement':
        this.value(node.expression, scope)
        break
      case 'SwitchStatement':
        this.perhaps(() => node.cases.map(({ consequent }) => this.block(consequent, scope)))
        break
      default:
        if (node && 'body' in node && node.type.endsWith('Statement'))
          this.perhaps(() => this.block([node.body as Node], scope))
    }
    return false
  }

  private link(
    node: Extract<Node, { type: 'ImportDeclaration' | 'ExportNamedDeclaration' }>,
    scope: Scope,
  ): void {
    const source = node.source ? String(node.source.value) : undefined
    if (source) this.loader.packages.add(source)
    const from = (name: string | undefined, specifier: Node) => (): Value => {
      const module = this.loader.imported(source ?? '', this.file, this.place(specifier))
      return name === undefined ? module : memberOf(module, name, this.place(specifier))
    }
    for (const each of node.specifiers) {
      const name =
        each.type === 'ImportSpecifier'
          ? nameOf(each.imported)
          : each.type === 'ImportDefaultSpecifier'
            ? 'default'
            : undefined
      if (each.type !== 'ExportSpecifier') scope.names.set(each.local.name, from(name, each))
      else
        this.exports.set(
          nameOf(each.exported) ?? '',
          source ? from(nameOf(each.local), each)() : this.value(each.local, scope),
        )
    }
    if (node.type === 'ImportDeclaration' || !node.declaration) return
    const before = new Set(scope.names.keys())
    this.statement(node.declaration, scope)
    for (const [name, value] of scope.names) if (!before.has(name)) this.exports.set(name, value as Value)
  }

  private bind(pattern: Node | null, value: Value, scope: Scope): void {
    if (pattern?.type === 'Identifier') scope.names.set(pattern.name, value)
    else if (pattern?.type === 'AssignmentPattern')
      this.bind(
        pattern.left,
        'plain' in value && value.plain === undefined ? this.value(pattern.right, scope) : value,
        scope,
      )
    else if (pattern?.type === 'RestElement') this.bind(pattern.argument, this.plain(pattern, unknown), scope)
    else if (pattern?.type === 'ArrayPattern')
      for (const [index, each] of pattern.elements.entries())
        this.bind(each, memberOf(value, String(index)), scope)
    else if (pattern?.type === 'ObjectPattern')
      for (const each of pattern.properties)
        each.type === 'Property'
          ? this.bind(each.value, memberOf(value, keyOf(each) ?? ''), scope)
          : this.bind(each, value, scope)
  }

  private value(node: Node, scope: Scope): Value {
    if (this.depth > maxDataDepth || this.loader.budget.steps-- < 0) return this.plain(node, unknown)
    this.depth++
    const value = this.evaluate(node, scope)
    this.depth--
    return value
  }

  private evaluate(node: Node, scope: Scope): Value {
    const at = this.place(node)
    const inner = (part: Node): Value => this.value(part, scope)
    const joined = (pieces: unknown[]): Value => {
      const text =
        pieces.every((piece) => typeof piece === 'string' || typeof piece === 'number') && pieces.join('')
      return {
        at,
        plain:
          text !== false && text.length < longestText && pieces.some((piece) => typeof piece === 'string')
            ? text
            : unknown,
      }
    }
    switch (node.type) {
      case 'Identifier': {
        this.mentioned.push(node.name)
        const named = scopeOf(node.name, scope)?.names.get(node.name)
        if (named) return typeof named === 'function' ? named() : named
        return node.name === 'undefined'
          ? { at, plain: undefined }
          : { at, plain: unknown, module: node.name }
      }
      case 'ArrayExpression':
        return { at, items: this.list(node.elements, scope) }
      case 'ObjectExpression': {
        const object: Value = { at, fields: new Map(), keys: new Map() }
        for (const each of node.properties) {
          const key = each.type === 'Property' && (each.computed ? inner(each.key).plain : keyOf(each))
          if (each.type === 'SpreadElement') spreadInto(object, inner(each.argument))
          else if (typeof key === 'string') {
            object.fields?.set(key, inner(each.value))
            object.keys?.set(key, this.place(each.key))
          } else object.isOpen = true
        }
        return object
      }
      case 'TemplateLiteral':
        return joined(
          node.quasis.flatMap(({ value }, index) => [
            value.cooked,
            ...node.expressions.slice(index, index + 1).map((part) => inner(part).plain),
          ]),
        )
      case 'BinaryExpression':
        return node.operator === '+'
          ? joined([inner(node.left).plain, inner(node.right).plain])
          : { at, plain: unknown }
      case 'ConditionalExpression': {
        const truth = truthOf(inner(node.test))
        if (truth !== undefined) return inner(truth ? node.consequent : node.alternate)
        return oneOf(
          this.perhaps(() => [inner(node.consequent), inner(node.alternate)]),
          at,
        )
      }
      case 'LogicalExpression': {
        const left = inner(node.left)
        const other = node.operator === '&&' ? { at, plain: false } : left
        if (isUnknown(left)) return oneOf([this.perhaps(() => inner(node.right)), other], at)
        const takesRight =
          node.operator === '??'
            ? 'plain' in left && (left.plain ?? null) === null
            : truthOf(left) === (node.operator === '&&')
        return takesRight ? inner(node.right) : left
      }
      case 'AwaitExpression':
        return inner(node.argument)
      case 'ChainExpression':
        return inner(node.expression)
      case 'MetaProperty':
        return {
          at,
          isOpen: true,
          fields: new Map([
            ['dirname', this.named('__dirname', scope)],
            ['url', this.named('__filename', scope)],
          ]),
        }
      case 'MemberExpression': {
        const key = this.keyIn(node, scope)
        return key === undefined ? { at, plain: unknown } : memberOf(inner(node.object), key, at)
      }
      case 'AssignmentExpression':
        return this.assign(
          node.left,
          node.operator === '=' ? inner(node.right) : { at, plain: unknown },
          scope,
        )
      case 'ImportExpression':
        return this.imported(inner(node.source))
      case 'CallExpression':
        return this.call(node, scope)
      case 'FunctionDeclaration':
      case 'FunctionExpression':
      case 'ArrowFunctionExpression':
        return { at, call: (args) => this.invoke(node, args, scope) }
      default:
        return { at, plain: (literalValue(node) ?? { value: unknown }).value }
    }
  }

  private list(elements: Array<Node | null>, scope: Scope): Value[] {
    const items = elements.flatMap((each) =>
      each?.type === 'SpreadElement'
        ? itemsOf(this.value(each.argument, scope))
        : each
          ? [this.value(each, scope)]
          : [],
    )
    this.loader.budget.steps -= items.length
    return items
  }

  private assign(target: Node, given: Value, scope: Scope): Value {
    const value = this.doubt > 0 ? oneOf([this.value(target, scope), given], given.at) : given
    if (target.type === 'Identifier') scopeOf(target.name, scope)?.names.set(target.name, value)
    if (target.type !== 'MemberExpression') return value
    const [owner, key] = [this.value(target.object, scope), this.keyIn(target, scope)]
    if (key === undefined) owner.isOpen = true
    else if (owner.items && Number(key) < owner.items.length) owner.items[Number(key)] = value
    else owner.fields?.set(key, value)
    return value
  }

  private call(node: CallExpression, scope: Scope): Value {
    const { callee } = node
    const at = this.place(node)
    const isMethod = callee.type === 'MemberExpression'
    const owner = this.value(isMethod ? callee.object : callee, scope)
    const name = (isMethod ? this.keyIn(callee, scope) : nameOf(callee)) ?? ''
    const called = isMethod ? memberOf(owner, name) : owner
    const mentionedBefore = this.mentioned.length
    const args = this.list(node.arguments, scope)
    if (called.call) return called.call(args)
    if (name === 'require' && args[0]) {
      const module = this.imported(args[0])
      return module.fields?.get('module.exports') ?? module
    }
    if (owner.items && (name === 'push' || name === 'unshift'))
      owner.items[name](...(this.doubt > 0 ? itemsOf({ at, candidates: args }) : args))
    const isRequire = isMethod && nameOf(callee.object) === 'require'
    const result = callBuiltIn(name, isRequire ? { at, module: 'require' } : owner, args, at)
    if (result) return result
    if (called.module) {
      this.loader.calls.push({
        module: called.module,
        name,
        args,
        mentions: this.mentioned.slice(mentionedBefore),
      })
    }
    // A function that is handed over may change what it sees.
    if (isMethod) this.perhaps(() => args.map((each) => each.call?.([{ at, plain: unknown }])))
    return { at, plain: unknown, module: called.module, args }
  }

  private invoke({ params, body }: FunctionNode, args: Value[], outer: Scope): Value {
    const scope = { names: new Map(), outer, results: [] }
    for (const [index, each] of params.entries())
      this.bind(each, args[index] ?? this.plain(each, this.depth === 0 ? unknown : undefined), scope)
    if (body.type !== 'BlockStatement') return this.value(body, scope)
    const fallsThrough = !this.block(body.body, scope)
    return oneOf([...scope.results, ...(fallsThrough ? [this.plain(body, undefined)] : [])], this.place(body))
  }

  private imported({ plain: name, at }: Value): Value {
    if (typeof name !== 'string') return { at, plain: unknown }
    this.loader.packages.add(name)
    return this.loader.imported(name, this.file, at)
  }

  private keyIn({ computed, property }: MemberExpression, scope: Scope): string | undefined {
    const key = computed ? this.value(property, scope).plain : nameOf(property)
    return typeof key === 'string' || typeof key === 'number' ? String(key) : undefined
  }

  private named(name: string, scope: Scope): Value {
    let top = scope
    while (top.outer) top = top.outer
    return top.names.get(name) as Value
  }

  private plain(node: Node, plain: unknown): Value {
    return { at: this.place(node), plain }
  }

  private perhaps<Result>(work: () => Result): Result {
    this.doubt++
    const result = work()
    this.doubt--
    return result
  }
}

/** A string that doubles at each step would soon fill the memory. */
const longestText = 10_000

function scopeOf(name: string, scope: Scope | undefined): Scope | undefined {
  return !scope || scope.names.has(name) ? scope : scopeOf(name, scope.outer)
}
