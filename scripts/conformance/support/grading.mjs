// What the checks on real sites share. Each is given the shared folder as its argument.
import assert from 'node:assert/strict'
import { execFileSync, spawnSync } from 'node:child_process'
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { build } from 'plumbdoc'

export const shared = resolve(process.argv[2])
export const scratch = mkdtempSync(join(tmpdir(), 'plumbdoc-conformance-'))
process.once('exit', () => rmSync(scratch, { recursive: true, force: true }))

/** Unpacks an archive of the shared sites, and gives its folder. */
export function unpacked(name) {
  execFileSync('tar', ['-xJf', join(shared, 'sites', `${name}.tar.xz`), '-C', scratch])
  return join(scratch, name)
}

export function grade(kind, subject, name, ...rest) {
  const plain = join(shared, 'conformance/expected', `${name}.${kind}.json`)
  const expected = existsSync(plain) ? plain : `${plain}.xz`
  const { status } = spawnSync(
    'python3',
    [join(shared, 'conformance/grade'), kind, subject, expected, ...rest],
    {
      stdio: 'inherit',
    },
  )
  assert.equal(status, 0, `grade ${kind} fails on ${name}`)
}

export function gradeReport(kind, report, name) {
  const file = join(scratch, 'report.json')
  writeFileSync(file, JSON.stringify(report))
  grade(kind, file, name)
}

export async function exported(name, options) {
  const result = await build({ ...options, out: join(scratch, `out-${name}`) })
  assert.deepEqual(result.blockers, [])
  console.log(`${name}: ${result.pages} pages, ${result.rendered} rendered`)
  return result
}
