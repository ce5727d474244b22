import { posix } from 'node:path'
import { misspelt, nearest } from '../../../base/text/nearest.ts'
import { isTypeKind, type ProviderSchemas } from '../../../formats/terraform/provider-schema.ts'
import { someTextOf } from '../../../page/tree/scan.ts'
import type { Page, Release } from '../../../site/model/model.ts'
import { type BlockUse, blockUsesIn } from '../../examples/block-uses.ts'
import { hclLanguages } from '../../examples/languages.ts'
import { type ReferencePage, readReferencePage } from '../../examples/reference-page.ts'
import type { ResourcePage } from '../../examples/resource-schema.ts'
import { ResourceSchema, readResourcePage } from '../../examples/resource-schema.ts'
import { Schema } from '../../examples/schema.ts'
import { schemasOf } from '../../examples/terraform/schema-files.ts'
import type { SiteReader } from '../../reading/site-reader.ts'
import { defineRule } from '../rule.ts'

interface Note {
  reference: ReferencePage
  uses: BlockUse[]
  resource?: ResourcePage | undefined
}

export const undocumentedParameter = defineRule<Note>({
  id: 'undocumented-parameter',
  severity: 'warning',
  family: 'examples',
  summary: "An example sets an attribute that its block's reference page does not document.",
  explanation:
    'A page with `<Placement>` says where a block goes, and its list items say which parameters the block has. ' +
    'An attribute that is not among them is misspelt, was removed, or still needs documenting. ' +
    'A block whose page lists no parameters may have any attribute, as may one named in `examples.freeForm`. ' +
    "In a provider's docs, each `resource`, `data` and `ephemeral` block is compared with the page of its type, and Terraform's meta-arguments are known.",
  examples: [
    {
      title: 'A misspelt parameter',
      given: {
        'content/docs/sensor.mdx':
          "<Placement groups={['room', 'sensor']} />\n\n- `interval` `(string: \"1m\")` - The time between readings.\n",
      },
      wrong: { 'content/docs/index.mdx': '```hcl\nsensor "door" {\n  intervall = "5s"\n}\n```\n' },
      message: 'intervall is not a documented parameter of room > sensor',
      right: { 'content/docs/index.mdx': '```hcl\nsensor "door" {\n  interval = "5s"\n}\n```\n' },
    },
  ],
  checkPage({ codeBlocks, tree, conventions }): Note | undefined {
    const reference = readReferencePage(tree)
    const uses = codeBlocks.filter((block) => hclLanguages.has(block.language)).flatMap(blockUsesIn)
    const resource = conventions.blockTypeOf && readResourcePage(tree)
    return resource || uses.length + reference.names.length + reference.placements.length > 0
      ? { reference, uses, resource }
      : undefined
  },
  related: {
    areNeededBy: ({ uses }) => uses.length > 0,
    pagesOf: (release, reader) => referencePagesAmong(release.pages, release, reader),
    bearingOf({ page, note: { reference, resource } }, release, reader): unknown {
      const above = release.pages.filter((other) => other === page || isVariantOf(other, page))
      return referencePagesAmong(above, release, reader).includes(page)
        ? [page.file, reference, resource]
        : undefined
    },
  },
  checkRelease({ site, release, notes, resolver, report }): void {
    const freeForm = new Set(site.config.examples?.freeForm)
    const schemas = site.config.rules?.['example-schema'] === 'off' ? undefined : schemasOf(site)
    const pages = notes.map(({ page, note }) => ({ page, ...note }))
    const schema = new Schema(pages)
    const described = pages.flatMap(({ page, resource }) => (resource ? [[page, resource] as const] : []))
    const resources = new ResourceSchema(new Map(described), release, resolver)
    for (const page of pages) {
      for (const use of page.uses) {
        const found = use.path.some((name) => freeForm.has(name))
          ? undefined
          : (resources.undocumented(use) ?? schema.undocumented(use, page))
        if (!found) continue
        const { path, parameters, page: home } = found.schema
        for (const [name, line, column] of found.attributes) {
          if (release.version === '' && schemas && isJudgedBy(schemas, use, name)) continue
          report({
            at: { file: use.file, line, column, length: name.length },
            message: `${name} is not a documented parameter of ${path.join(' > ')}`,
            target: name,
            ...misspelt(
              name,
              nearest(name, parameters),
              `remove it, or document it in ${home.translation ?? home.file}`,
            ),
          })
        }
      }
    }
  },
})

const isVariantOf = (index: Page, page: Page): boolean =>
  index.isIndex && page.file.startsWith(`${posix.dirname(index.file)}/`)

/** Those that may say where a block goes, or list the parameters of one of its variants. */
function referencePagesAmong(pages: Page[], { conventions }: Release, { site }: SiteReader): Page[] {
  if (conventions.blockTypeOf) return pages
  const placed = new Set(pages.filter((page) => someTextOf(page, site, (text) => /<Placement\b/i.test(text))))
  const indexes = [...placed].filter(({ isIndex }) => isIndex)
  return pages.filter((page) => placed.has(page) || indexes.some((index) => isVariantOf(index, page)))
}

/** Whether a rule that reads the schema reports this name: as unknown, as read-only, or as required but not listed. */
function isJudgedBy(
  schemas: ProviderSchemas,
  { path: [kind = '', ...inner], label = '' }: BlockUse,
  name: string,
): boolean {
  if (!isTypeKind(kind) || !schemas.covers(kind, label)) return false
  const member = [...inner, name].reduce(
    (outer, each) => outer?.members()?.get(each),
    schemas.typeOf(kind, label),
  )
  return !member || member.isReadOnly || member.form === 'block' || (member.isRequired && inner.length === 0)
}
