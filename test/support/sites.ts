import { mkdirSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'

export const scratchFolder = () => mkdtempSync(join(process.env.TEST_SCRATCH, 'site-'))

export function writeFiles(root, files) {
  for (const [file, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, file)), { recursive: true })
    writeFileSync(join(root, file), content)
  }
  return root
}

/** Writes `{path: content}` into a new folder, and returns the folder. */
export const makeSite = (files) => writeFiles(scratchFolder(), files)

export const read = (root, file) => readFileSync(join(root, file), 'utf8')

/** A page that no rule objects to. Its body starts on line 8. */
export const page = (title, body = '') =>
  `---\npage_title: ${title}\ndescription: About ${title}.\n---\n\n# ${title}\n\n${body}\n`
