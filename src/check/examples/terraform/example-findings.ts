import type { FindingDetails } from '../../../base/finding.ts'
import { misspelt } from '../../../base/text/nearest.ts'
import {
  type Member,
  type Members,
  type ProviderSchemas,
  providerOf,
  type TypeKind,
  typeKinds,
} from '../../../formats/terraform/provider-schema.ts'
import { nearName } from './near-name.ts'
import type { Contents, Declaration, Name, Outline, Reference, Setting } from './outline.ts'

/** Terraform itself reads these, and no schema lists them. */
const metaArguments = {
  type: new Set(['count', 'for_each', 'depends_on', 'provider', 'lifecycle', 'provisioner', 'connection']),
  provider: new Set(['alias', 'version', 'for_each']),
}

/** A block or an object, as its findings name it. */
interface Scope {
  /** Such as `acme_server > disk`. */
  title: string
  owner: Name
  needsRequired: boolean
  /** Terraform drops an unknown key of an object without a word, where it refuses one in a block. */
  isObject: boolean
}

/** How an example contradicts the schemas. */
export function* findingsIn(
  { declarations, references }: Outline,
  schemas: ProviderSchemas,
): Generator<FindingDetails> {
  for (const declaration of declarations) yield* findingsInDeclaration(declaration, schemas)
  const reportedTypes = new Set(declarations.map(({ kind, name }) => `${kind} ${name}`))
  for (const reference of references) {
    const { kind, name } = reference
    const type = schemas.typeOf(kind, name)
    if (type) yield* findingsInReference(reference, type)
    else if (schemas.covers(kind, name) && !reportedTypes.has(`${kind} ${name}`)) {
      reportedTypes.add(`${kind} ${name}`)
      yield unknownType(kind, reference, schemas)
    }
  }
}

function* findingsInDeclaration(
  declaration: Declaration,
  schemas: ProviderSchemas,
): Generator<FindingDetails> {
  const { kind, name, settings, isAbridged } = declaration
  const members = schemas.typeOf(kind, name)?.members()
  if (!members) {
    if (kind !== 'provider' && schemas.covers(kind, name)) yield unknownType(kind, declaration, schemas)
    return
  }
  const meta = metaArguments[kind === 'provider' ? kind : 'type']
  const own = settings.filter((setting) => members.has(setting.name) || !meta.has(setting.name))
  yield* findingsInContents({ settings: own, isAbridged }, members, {
    title: titleOf(kind, name),
    owner: declaration,
    // A provider may take its settings from the environment.
    needsRequired: kind !== 'provider',
    isObject: false,
  })
}

function* findingsInContents(
  { settings, isAbridged }: Contents,
  members: Members,
  scope: Scope,
): Generator<FindingDetails> {
  const given = new Set(settings.map(({ name }) => name))
  const unset = [...members].filter(([name, { isReadOnly }]) => !isReadOnly && !given.has(name))
  const missing = new Set(unset.filter(([, { isRequired }]) => isRequired).map(([name]) => name))
  for (const setting of settings) {
    const member = members.get(setting.name)
    if (member) {
      yield* findingsInSetting(setting, member, scope)
      continue
    }
    const near = nearName(
      setting.name,
      unset.map(([name]) => name),
    )
    // One repair clears both.
    if (near) missing.delete(near)
    yield {
      ...about(
        setting,
        `${scope.title} has no ${setting.isBlock ? 'block' : 'argument'} ${setting.name}`,
        near,
      ),
      ...(!near && { suggestion: 'remove it, or use the argument that replaced it' }),
      ...(scope.isObject && { isWarning: true }),
    }
  }
  if (isAbridged || !scope.needsRequired) return
  for (const name of missing) {
    const noun = members.get(name)?.form === 'block' ? 'block' : 'argument'
    const message = `${scope.title} lacks its required ${noun} ${name}`
    yield {
      at: scope.owner.at,
      target: name,
      message,
      suggestion: 'add it, or write # ... to show that this is an excerpt',
    }
  }
}

function* findingsInSetting(setting: Setting, member: Member, scope: Scope): Generator<FindingDetails> {
  const { name, isBlock, contents } = setting
  const finding = (fault: string, suggestion: string): FindingDetails => ({
    ...about(setting, `${name} ${fault} ${scope.title}`),
    suggestion,
  })
  if (member.isReadOnly)
    return yield finding('is a read-only attribute of', 'remove it, as the provider sets it')
  if (isBlock && member.form === 'attribute')
    return yield finding('is an argument, and not a block, of', `write ${name} = { … }`)
  if (!isBlock && member.form === 'block')
    return yield finding('is a block, and not an argument, of', `write ${name} { … }, with no =`)
  if (member.isDeprecated) yield { ...finding('is deprecated in', 'show what replaces it'), isWarning: true }

  const members = contents.length > 0 ? member.members() : undefined
  if (!members) return
  const inner = { ...scope, title: `${scope.title} > ${name}`, owner: setting, isObject: !isBlock }
  const objects =
    member.isMap && !isBlock
      ? contents.flatMap(({ settings }) => settings.flatMap((entry) => entry.contents))
      : contents
  for (const each of objects) yield* findingsInContents(each, members, inner)
}

function* findingsInReference(
  { kind, name, attributes }: Reference,
  type: Member,
): Generator<FindingDetails> {
  let title = titleOf(kind, name)
  let members = type.members()
  for (const attribute of attributes) {
    if (!members || attribute.name === '') return
    const member = members.get(attribute.name)
    if (!member) {
      const near = nearName(attribute.name, [...members.keys()])
      return yield about(attribute, `${title} has no attribute ${attribute.name}`, near)
    }
    title += ` > ${attribute.name}`
    members = member.isMap ? undefined : member.members()
  }
}

function unknownType(kind: TypeKind, type: Name, schemas: ProviderSchemas): FindingDetails {
  const message = `the ${providerOf(type.name)} provider has no ${typeKinds[kind]} ${type.name}`
  const other = (Object.keys(typeKinds) as TypeKind[]).find((each) => schemas.typeOf(each, type.name))
  return other
    ? { ...about(type, message), suggestion: `it has one of that name among its ${typeKinds[other]}s` }
    : about(type, message, nearName(type.name, schemas.typeNames(kind)))
}

function titleOf(kind: Declaration['kind'], type: string): string {
  return kind === 'resource' ? type : `${kind} ${type}`
}

function about({ name, at }: Name, message: string, near?: string): FindingDetails {
  return { at, message, target: name, ...misspelt(name, near) }
}
