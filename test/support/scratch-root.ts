import { mkdtempSync, realpathSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

/** Gives the run one folder for its sites and caches, and removes it afterwards. */
export default function setup() {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'plumbdoc-test-')))
  process.env.TEST_SCRATCH = root
  process.env.XDG_CACHE_HOME = join(root, 'cache')
  return () => rmSync(root, { recursive: true, force: true })
}
