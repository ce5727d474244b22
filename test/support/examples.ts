import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { page, writeFiles } from './sites.ts'

/** Lays files over a site, as a rule's example gives them: pages get front matter, and null deletes. */
export function layFiles(root, files = {}) {
  for (const [file, text] of Object.entries(files)) {
    const isBarePage = /^content\/(?!partials\/).*\.mdx?$/.test(file) && !text?.startsWith('---')
    if (text === null) rmSync(join(root, file), { recursive: true })
    else writeFiles(root, { [file]: isBarePage ? page('Example', text) : text })
  }
  return root
}
