// What Windows does differently with files.
import { renameSync, symlinkSync, writeFileSync } from 'node:fs'
import { codeOf } from '../errors.ts'
import { sleepSync } from '../runtime/processes.ts'

/** Why Windows cannot hold a file at this path, which has `/` between its names. */
export function windowsRefusal(path: string): string | undefined {
  const character = /[\p{Cc}\\<>:"|?*]/u.exec(path)?.[0]
  if (character) return `a name there cannot hold the character ${JSON.stringify(character)}`
  const device = /(?<=^|\/)(?:con|prn|aux|nul|(?:com|lpt)[1-9¹²³])(?= *(?:[./]|$))/i.exec(path)?.[0]
  if (device) return `the name "${device}" is kept for a device there`
  return /[. ](?:\/|$)/.test(path) ? 'a name there cannot end in a dot or a space' : undefined
}

const retryDelaysMs = [10, 20, 50, 100, 200, 400, 600, 600]

/** On Windows, a file cannot be replaced or deleted while an editor, an indexer or a virus scanner has it open. */
export function retryWhileBusy<Result>(change: () => Result, platform = process.platform): Result {
  for (const delay of platform === 'win32' ? retryDelaysMs : []) {
    try {
      return change()
    } catch (error) {
      if (!['EPERM', 'EBUSY', 'EACCES'].includes(codeOf(error) ?? '')) throw error
      sleepSync(delay)
    }
  }
  return change()
}

export const renameWithRetry = (from: string, to: string): void => retryWhileBusy(() => renameSync(from, to))

/** Where a symbolic link needs a privilege that the user lacks, it becomes a file that names its target, as git writes it. */
export function checkOutLink(target: string | Buffer, path: string): void {
  try {
    symlinkSync(target, path)
  } catch (error) {
    if (codeOf(error) !== 'EPERM') throw error
    writeFileSync(path, target)
  }
}
