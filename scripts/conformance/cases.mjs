// Tries the small cases through the command line.
import assert from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { root } from '../source-hash.mjs'
import { shared } from './support/grading.mjs'

/** The files whose cases all pass. */
const files = [
  'flavours',
  'platforms',
  'reliability',
  'reported',
  'reports',
  'review',
  'stress',
  'trees',
  'wild',
  'work',
]

const { status } = spawnSync(
  'python3',
  ['run', ...files.map((name) => `${name}.py`)].map((name) => join(shared, 'cases', name)),
  { stdio: 'inherit', env: { ...process.env, PLUMBDOC: `node '${join(root, 'bin/plumbdoc.cjs')}'` } },
)
assert.equal(status, 0, 'some cases fail')
