import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { listFiles } from './files.mjs'

const byNumber = new Intl.Collator('en', { numeric: true }).compare

/** The names of a product's released versions in HashiCorp's monorepo, newest first. */
export function versionsOf(root, product) {
  return readdirSync(join(root, 'content', product))
    .filter((name) => /^v?\d{1,5}\.[\w.]+$/.test(name))
    .sort((a, b) => byNumber(b.replace('v', ''), a.replace('v', '')))
}

/** The path of the page in the middle of a product's latest version. */
export function middlePageOf(root, product, accepts = (_file) => true) {
  const folder = join(root, 'content', product, versionsOf(root, product)[0])
  const pages = listFiles(folder).filter((file) => /^(?!.*partials\/).*\.mdx$/.test(file) && accepts(file))
  if (pages.length === 0) throw new Error(`${folder} has no page to work on`)
  return join(folder, pages[pages.length >> 1])
}
