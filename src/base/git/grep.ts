import type { UserError } from '../errors.ts'
import { gitAsync } from '../runtime/git.ts'

/** Keeps a command line well within every system's limit. */
const textsPerSearch = 300

/** The files under a folder that hold one of the texts, in any letter case. Git searches half a gigabyte in a second. */
export async function filesHolding(folder: string, texts: string[], globs: string[]): Promise<string[]> {
  const found = new Set<string>()
  for (let start = 0; start < texts.length; start += textsPerSearch) {
    const patterns = texts.slice(start, start + textsPerSearch).flatMap((text) => ['-e', text])
    const args = ['grep', '-lziF', '--untracked', '--no-full-name', ...patterns, '--', ...globs]
    // It fails when nothing matches.
    const listing = await gitAsync(folder, args).catch((error: UserError) => {
      if (error.cause === 1) return ''
      throw error
    })
    for (const name of listing.split('\0').filter(Boolean)) found.add(name)
  }
  return [...found]
}
