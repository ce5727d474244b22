// Builds real provider docs, a repository's Markdown and a Docusaurus site, and grades their findings.
import assert from 'node:assert/strict'
import { exported, gradeReport, unpacked } from './support/grading.mjs'

const layouts = {
  'provider-vault': 'provider',
  'provider-grafana': 'provider',
  tflint: 'github',
  opentofu: 'docusaurus',
}

for (const [name, layout] of Object.entries(layouts)) {
  const { report } = await exported(name, { dir: unpacked(name), cache: false })
  assert.equal(report.summary.layout, layout)
  gradeReport('faults', report, name)
}
