import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { findProgram } from '../programs.mjs'
import { copyFiles, listFiles, writeFiles } from './files.mjs'
import { timeProgram } from './measure.mjs'

const markdownEnding = /(?:\.html)?\.(?:mdx?|markdown)$/

/**
 * lychee as a peer, offline and with fragments. It follows a link to the file of that name, so it gets a copy of
 * the sources in which each page lies at its URL. `urlPath` is where the folder of pages is served.
 */
export function lycheeOn(name, root, { pages, urlPath, publicFolder = undefined }) {
  const prepare = () => {
    const lychee = findProgram('lychee')
    if (!lychee) throw new Error('lychee is not on the PATH: install it, with `micromamba install lychee`')
    for (const file of listFiles(pages))
      writeFiles(join(root, urlPath), {
        [file.replace(markdownEnding, '.md')]: readFileSync(join(pages, file)),
      })
    if (publicFolder) copyFiles(publicFolder, root)
    const paths = ['--root-dir', root, '--fallback-extensions', 'md', '--index-files', 'index.md']
    return [
      lychee,
      '--offline',
      '--include-fragments',
      '--no-progress',
      '--format',
      'json',
      ...paths,
      '**/*.md',
    ]
  }
  const sample = async (command) => {
    // It exits 2 when it has found broken links.
    const run = await timeProgram(command, { cwd: root, succeeded: (status) => status === 0 || status === 2 })
    return { ...run, detail: `${/"errors": (\d+)/.exec(run.output)?.[1]} errors` }
  }
  return [`${name}: lychee`, sample, prepare]
}
