import { groupBy } from '../collections.ts'
import type { UserError } from '../errors.ts'
import { gitAsync } from '../runtime/git.ts'

/** Keeps a command line well within every system's limit. */
const wordsPerSearch = 300

/**
 * The lines that hold one of the words, in any letter case, by the file's path from `folder`. Git searches half a
 * gigabyte in about a second, and the search starts at once.
 */
export async function linesHolding(
  folder: string,
  words: string[],
  pathspecs: string[],
): Promise<Map<string, string>> {
  const lines: string[][] = []
  for (let start = 0; start < words.length; start += wordsPerSearch) {
    const patterns = words.slice(start, start + wordsPerSearch).flatMap((word) => ['-e', word])
    const plain = ['--no-full-name', '--no-line-number', '--no-column', '--no-color']
    const args = ['grep', '-ziwIF', '--untracked', ...plain, ...patterns, '--', ...pathspecs]
    // It fails when nothing matches.
    const listing = await gitAsync(folder, args).catch((error: UserError) => {
      if (error.cause === 1) return ''
      throw error
    })
    for (const line of listing.split('\n')) if (line !== '') lines.push(line.split('\0'))
  }
  return new Map(
    [...groupBy(lines, ([file = '']) => file)].map(([file, own]) => [
      file,
      own.map(([, text]) => text).join('\n'),
    ]),
  )
}
