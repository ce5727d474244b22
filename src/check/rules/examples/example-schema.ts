import { findingsIn } from '../../examples/terraform/example-findings.ts'
import { type TerraformExample, terraformExamplesOf } from '../../examples/terraform/examples.ts'
import { schemasOf } from '../../examples/terraform/schema-files.ts'
import { defineRule } from '../rule.ts'
import { acmeSchemaFiles } from './acme-schema.ts'

const disk = (argument: string): string =>
  `\`\`\`hcl\nresource "acme_disk" "data" {\n  name = "data"\n  ${argument} = 20\n}\n\`\`\`\n`

export const exampleSchema = defineRule<TerraformExample[]>({
  id: 'example-schema',
  severity: 'error',
  family: 'examples',
  summary: "A Terraform example contradicts its provider's schema.",
  explanation:
    'Terraform refuses an unknown type, argument, block or attribute, a value for a read-only attribute, and a block without a required argument. ' +
    'Write `# ...` in a block that leaves arguments out. A deprecated argument is a warning, as is any finding in an upgrade guide. ' +
    'This rule runs only with `--schema` or `examples.schemas`.',
  examples: [
    {
      title: 'An argument that the resource does not have',
      given: acmeSchemaFiles,
      wrong: { 'content/docs/index.mdx': disk('size_gb') },
      message: 'acme_disk has no argument size_gb',
      right: { 'content/docs/index.mdx': disk('size') },
    },
  ],
  checkPage(page): TerraformExample[] | undefined {
    const examples = page.config.examples?.schemas?.length ? terraformExamplesOf(page) : []
    return examples.length > 0 ? examples : undefined
  },
  checkSite({ site, notes, report }): void {
    const schemas = schemasOf(site)
    if (!schemas) return
    // A schema is of one release of its provider, and says nothing of older docs.
    for (const { note: examples } of notes.filter(({ page }) => page.version === '')) {
      for (const example of examples) {
        for (const finding of findingsIn(example, schemas))
          report(example.showsOldForms ? { ...finding, isWarning: true } : finding)
      }
    }
  },
})
