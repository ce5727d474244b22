import type { CodeBlock, ParsedPage } from '../../../page/tree/facts.ts'
import { nodesOf, textOf } from '../../../page/tree/nodes.ts'
import type { Page } from '../../../site/model/model.ts'
import { closedBlocks } from '../finding.ts'
import { type Outline, outlineOf } from './outline.ts'

export interface TerraformExample extends Outline {
  /** It is in an upgrade guide, which shows what no longer works on purpose. */
  showsOldForms: boolean
}

const languages = new Set(['hcl', 'hcl2', 'terraform', 'tf', 'tofu', 'opentofu'])
const aboutUpgrading = /\b(?:upgrad(?:e|es|ing)|migrat(?:e|ing|ion)|changelog|breaking changes?)\b/i
const headingAboutUpgrading = /\b(?:upgrading|migrating|(?:upgrade|migration) (?:guide|from|notes))\b/i

export function terraformExamplesOf(page: ParsedPage & { page: Page }): TerraformExample[] {
  const {
    facts,
    page: { slug },
  } = page
  // A page such as that of acme_migration_task is no guide.
  const names = [slug.includes('guides/') ? slug.replaceAll('_', ' ') : slug, facts.title]
  const isGuide = names.some((name) => aboutUpgrading.test(name)) && !/^(?:\w+-)?(?:re)?sources\//.test(slug)
  const closed = new Set(closedBlocks(page))
  const examples: TerraformExample[] = []
  const headings: string[] = []
  let blocks = 0
  for (const node of nodesOf(page.tree)) {
    if (node.type === 'heading') {
      headings.length = node.depth
      headings.push(textOf(node))
    }
    const block = node.type === 'code' ? page.codeBlocks[blocks++] : undefined
    if (!block || !closed.has(block) || !isTerraform(block)) continue
    const outline = outlineOf(block)
    // A block that only receives an import is written empty.
    if (/\bimport/i.test(headings.join() + block.value))
      for (const each of outline.declarations) each.isAbridged ||= each.settings.length === 0
    if (outline.declarations.length + outline.references.length > 0)
      examples.push({ ...outline, showsOldForms: isGuide || headingAboutUpgrading.test(headings.join()) })
  }
  return examples
}

function isTerraform({ language, value }: CodeBlock): boolean {
  return languages.has(language) || (language === '' && /^(?:resource|data|ephemeral) +"\w+" +"/m.test(value))
}
