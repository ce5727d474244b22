// Builds real provider docs, a repository's Markdown and a site of each generator, and grades their findings.
import assert from 'node:assert/strict'
import { exported, gradeReport, unpacked } from './support/grading.mjs'

const layouts = {
  'provider-vault': 'provider',
  'provider-grafana': 'provider',
  tflint: 'github',
  opentofu: 'docusaurus',
  atlantis: 'vitepress',
  terragrunt: 'starlight',
  spacelift: 'mkdocs',
  digger: 'mintlify',
  authzed: 'nextra',
  dokploy: 'fumadocs',
}

for (const [name, layout] of Object.entries(layouts)) {
  const { report } = await exported(name, { dir: unpacked(name), cache: false })
  assert.equal(report.summary.layout, layout)
  gradeReport('faults', report, name)
}
