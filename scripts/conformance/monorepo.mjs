// Builds Vault, Nomad and Terraform from the slice of HashiCorp's monorepo, and grades their pages and findings.
import { join } from 'node:path'
import { exported, grade, gradeReport, unpacked } from './support/grading.mjs'

const content = join(unpacked('unified'), 'content')
const versions = [
  { path: 'vault/v2.x', kinds: ['pages', 'links'] },
  { path: 'vault/v1.19.x', kinds: ['pages'] },
  { path: 'nomad/v2.0.x', kinds: ['pages', 'links'] },
  { path: 'terraform/v1.15.x', kinds: ['pages', 'links'] },
  { path: 'terraform-enterprise/2.0.x', kinds: ['pages', 'links'] },
]

for (const { path, kinds } of versions) {
  const name = `unified.${path.replace('/', '-')}`
  const { out, basePath, report } = await exported(name, { dir: join(content, path), cache: false })
  grade('pages', out, name, basePath)
  if (kinds.includes('links')) gradeReport('links', report, name)
}
