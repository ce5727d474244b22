import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { codeOf, messageOf } from '../../base/errors.ts'

const pollMs = 50

/** Next.js asks each route from a process of its own. The first to make `folder` does the work, and all get its outcome. */
export async function oncePerBuild<Result>(folder: string, work: () => Promise<Result>): Promise<Result> {
  const file = join(folder, 'outcome.json')
  if (claim(folder)) {
    const outcome = await work().then(
      (result) => ({ result }),
      (error) => ({ failure: messageOf(error) }),
    )
    writeFileSync(`${file}.draft`, JSON.stringify(outcome))
    renameSync(`${file}.draft`, file)
  }
  while (!existsSync(file)) await sleep(pollMs)
  const { result, failure } = JSON.parse(readFileSync(file, 'utf8'))
  if (failure === undefined) return result
  // Where it was thrown says nothing to a writer.
  throw Object.assign(new Error(failure), { stack: failure })
}

function claim(folder: string): boolean {
  mkdirSync(dirname(folder), { recursive: true })
  try {
    mkdirSync(folder)
    return true
  } catch (error) {
    if (codeOf(error) === 'EEXIST') return false
    throw error
  }
}
