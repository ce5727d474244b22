// Runs every check that needs the real sites. Usage: npm run conformance -- SHARED_FOLDER
import { spawnSync } from 'node:child_process'
import { readdirSync } from 'node:fs'
import { fileURLToPath } from 'node:url'

const [shared = '../shared'] = process.argv.slice(2)
// React reads this when it loads, so it cannot wait for a script's own first line.
process.env.NODE_ENV = 'production'
const here = new URL('.', import.meta.url)
const failed = readdirSync(here)
  .filter((name) => name.endsWith('.mjs') && name !== 'main.mjs')
  .filter((name) => {
    console.log(`\n== ${name}`)
    return (
      spawnSync(process.execPath, [fileURLToPath(new URL(name, here)), shared], { stdio: 'inherit' })
        .status !== 0
    )
  })
console.log(failed.length === 0 ? '\nEvery conformance check passed.' : `\nFailed: ${failed.join(', ')}`)
process.exitCode = failed.length === 0 ? 0 : 1
