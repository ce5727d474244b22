import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'

/** Paths from `folder`, with `/`. */
export function listFiles(folder, prefix = '') {
  if (!existsSync(folder)) return []
  return readdirSync(join(folder, prefix))
    .filter((name) => name !== 'node_modules' && name !== '.git')
    .sort()
    .flatMap((name) =>
      statSync(join(folder, prefix, name)).isDirectory()
        ? listFiles(folder, `${prefix}${name}/`)
        : [prefix + name],
    )
}

export function writeFiles(folder, files) {
  for (const [file, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, file)), { recursive: true })
    writeFileSync(join(folder, file), content)
  }
}

/** The copies can be edited, even when the originals are read-only. */
export function copyFiles(from, to, files = listFiles(from)) {
  for (const file of files) writeFiles(to, { [file]: readFileSync(join(from, file)) })
}

export function remove(folder, ...names) {
  for (const name of names) rmSync(join(folder, name), { recursive: true, force: true })
}

/** Files that are hard links to one another count each, as they would once uploaded. */
export function sizeOf(folder) {
  return listFiles(folder).reduce((sum, file) => sum + statSync(join(folder, file)).size, 0)
}

let edits = 0

/** Adds a paragraph that the page has never held, and returns it. */
export function editPage(path) {
  const paragraph = `Benchmark edit number ${++edits} of this page.`
  writeFileSync(path, `${readFileSync(path, 'utf8')}\n\n${paragraph}\n`)
  return paragraph
}
