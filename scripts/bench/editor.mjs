import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as pause } from 'node:timers/promises'
import { startEditor } from '../lsp-client.mjs'
import { watchMemory } from './memory.mjs'
import { middlePageOf } from './products.mjs'

const sentence = '\nSee [the notes](/docs/no-such-page#here) too.'
const betweenKeysMs = 60

/** Types a sentence with a dead link into the first page. Its time is that which 9 in 10 keystrokes stay within. */
async function typeInto(folder, paths, cache) {
  const [path, ...others] = paths
  const editor = await startEditor(folder, '--cache-dir', cache, '--no-cache')
  const peak = watchMemory(editor.pid)
  try {
    for (const each of [...others, path]) await editor.type(each)
    const text = readFileSync(path, 'utf8')
    const times = []
    for (let length = 1; length <= sentence.length; length++) {
      await pause(betweenKeysMs)
      const started = performance.now()
      await editor.type(path, text + sentence.slice(0, length))
      times.push(performance.now() - started)
    }
    if (!editor.diagnosticsOf(path).some(({ message }) => /no-such-page|\/docs\b/.test(message)))
      throw new Error('the dead link was not found')
    times.sort((a, b) => a - b)
    const [median, slow, slowest] = [0.5, 0.9, 1].map((part) =>
      Math.round(times[Math.ceil(part * times.length) - 1]),
    )
    return {
      seconds: slow / 1000,
      memory: peak(),
      detail: `${times.length} keys; median ${median} ms, slowest ${slowest} ms`,
    }
  } finally {
    await editor.stop()
  }
}

export async function measureEditor({ scratch, site, typicalPage, monorepo }, results) {
  const cache = join(scratch, 'editor-cache')
  await results.take('editor, keystroke: plumbdoc', () => typeInto(site, [typicalPage.path], cache))
  if (!monorepo) return
  // A page of each of three products, so that three sites are open at once.
  const open = ['vault', 'terraform', 'nomad'].map((product) => middlePageOf(monorepo, product))
  await results.take('editor, keystroke in the monorepo: plumbdoc', () => typeInto(monorepo, open, cache))
}
