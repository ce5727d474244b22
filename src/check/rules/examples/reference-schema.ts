import { type Location, startOf } from '../../../base/text/location.ts'
import { didYouMean } from '../../../base/text/nearest.ts'
import {
  isTypeKind,
  providerOf,
  type TypeKind,
  typeKinds,
} from '../../../formats/terraform/provider-schema.ts'
import { textOf } from '../../../page/tree/nodes.ts'
import { type ArgumentLists, argumentListsOf } from '../../examples/terraform/argument-lists.ts'
import { nearName } from '../../examples/terraform/near-name.ts'
import { findingsInLists } from '../../examples/terraform/reference-findings.ts'
import { schemasOf } from '../../examples/terraform/schema-files.ts'
import { defineRule } from '../rule.ts'
import { acmeSchemaFiles } from './acme-schema.ts'

interface Note extends ArgumentLists {
  kind: TypeKind
  /** What the page may be about: the type that its file is named for, then those in its title. */
  types: string[]
  /** The types of its kind that its examples declare. */
  shown: string[]
  top: Location
}

const diskPage = (need: string): string =>
  `# acme_disk\n\n## Argument Reference\n\n* \`name\` - (${need}) What the disk is called.\n`

export const referenceSchema = defineRule<Note>({
  id: 'reference-schema',
  severity: 'warning',
  family: 'examples',
  summary: "A provider's reference page contradicts its schema.",
  explanation:
    'Each page of a resource, a data source or an ephemeral resource is compared with the schema of its type. ' +
    'The rule finds a listed name that does not exist, a wrong Required or Optional, a required argument that is not listed, ' +
    'a page with no type, and a type with no page. It runs only with `--schema` or `examples.schemas`.',
  examples: [
    {
      title: 'A required argument that is listed as optional',
      given: { ...acmeSchemaFiles, 'docs/index.md': '# Acme Provider\n' },
      wrong: { 'docs/resources/disk.md': diskPage('Optional') },
      message: 'name is listed as optional, but the schema of acme_disk has it as required',
      right: { 'docs/resources/disk.md': diskPage('Required') },
    },
  ],
  checkPage({ page, config, conventions, tree, text, locate }): Note | undefined {
    const [kind = '', type = ''] = conventions.blockTypeOf?.(page)?.split(' ') ?? []
    if (!config.examples?.schemas?.length || !isTypeKind(kind)) return undefined
    const title = tree.children.find((node) => node.type === 'heading')
    const types = [type, ...((title && textOf(title).match(/\b[a-z\d]+_\w+/g)) ?? [])]
    return {
      kind,
      types,
      shown: text.match(new RegExp(String.raw`(?<=^ *${kind} +")\w+`, 'gm')) ?? [],
      top: title ? locate(title) : startOf(page.file),
      ...argumentListsOf({ tree, locate }),
    }
  },
  checkSite({ site, notes, report }): void {
    const schemas = schemasOf(site)
    if (!schemas) return
    const pages = notes
      .filter(({ page, note }) => page.version === '' && schemas.covers(note.kind, note.types[0] ?? ''))
      .map(({ note }) => ({ ...note, type: note.types.find((type) => schemas.typeOf(note.kind, type)) }))
    for (const page of pages) {
      const members = page.type && schemas.typeOf(page.kind, page.type)?.members()
      if (page.type && members)
        for (const finding of findingsInLists(page, page.type, members, page.top)) report(finding)
    }

    const providers = new Set(pages.map(({ types }) => providerOf(types[0] ?? '')))
    const index = startOf(
      (site.latest.pages.find(({ slug }) => slug === '') ?? site.latest.pages[0])?.file ?? '',
    )
    for (const [kind, noun] of Object.entries(typeKinds) as Array<[TypeKind, string]>) {
      const own = pages.filter((page) => page.kind === kind)
      const documented = new Set(own.flatMap(({ types }) => types))
      const pageless = new Set(
        schemas
          .typeNames(kind)
          .filter(
            (type) =>
              providers.has(providerOf(type)) &&
              !documented.has(type) &&
              !schemas.typeOf(kind, type)?.isDeprecated,
          ),
      )
      for (const {
        types: [name = ''],
        shown,
        top,
      } of own.filter(({ type }) => !type)) {
        const near = shown.findLast((type) => pageless.has(type)) ?? nearName(name, [...pageless])
        if (near) pageless.delete(near)
        const suggestion = didYouMean(near) ?? 'remove the page, or make the schema again'
        report({ at: top, target: name, message: `the provider has no ${noun} ${name}`, suggestion })
      }
      for (const type of pageless)
        report({
          at: index,
          target: `${kind} ${type}`,
          message: `the ${noun} ${type} has no page`,
          suggestion: 'write one',
        })
    }
  },
})
