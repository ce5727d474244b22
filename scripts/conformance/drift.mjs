// Grades the examples that contradict a provider's schema or their own section.
import { existsSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { check } from 'plumbdoc'
import { gradeReport, scratch, shared, unpacked } from './support/grading.mjs'

const names = readdirSync(join(shared, 'conformance/expected')).flatMap(
  (file) => /.*(?=\.drift\.json)/.exec(file) ?? [],
)

for (const name of names) {
  // Such as unified.vault-v2.x, for one release in the monorepo.
  const [, product, version] = /^unified\.(.+)-(v?\d[^-]*)$/.exec(name) ?? []
  const archive = product ? 'unified' : name
  const top = existsSync(join(scratch, archive)) ? join(scratch, archive) : unpacked(archive)
  const dir = product ? join(top, 'content', product, version) : top
  const schemas = [join(dir, 'schema.json')].filter((file) => existsSync(file))
  console.log(name)
  gradeReport('drift', await check({ dir, schemas, only: ['examples'], cache: false }), name)
}
