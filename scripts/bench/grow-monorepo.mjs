import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { copyFiles, listFiles, writeFiles } from './files.mjs'

/** HashiCorp's repository in May 2026. */
const fullSize = { latest: 5251, all: 68_522 }

const isPage = (file) => file.endsWith('.mdx') && !/(?:^|\/)partials\//.test(file)
const byNumber = new Intl.Collator('en', { numeric: true }).compare

/**
 * Writes a monorepo of `size` pages from a slice of one. Products are copied under new names until the latest
 * versions are large enough, and then version folders under older numbers.
 */
export function growMonorepo(from, to, size = fullSize) {
  copyFiles(from, to)
  const config = JSON.parse(readFileSync(join(to, 'productConfig.json'), 'utf8'))
  const products = Object.keys(config)
    .filter((name) => existsSync(join(to, 'content', name)))
    .map((name) => describeProduct(to, name, config[name]))
  const versioned = products.filter(({ name }) => config[name].versionedDocs)
  const counts = {
    latest: products.reduce((sum, { pages }) => sum + pages.length, 0),
    all: products.flatMap(({ name }) => listFiles(join(to, 'content', name))).filter(isPage).length,
  }

  const originals = versioned.filter(({ name }) => config[name].productSlug === name)
  for (let turn = 0; counts.latest < size.latest; turn++) {
    const original = originals[turn % originals.length]
    const name = `${original.name}-copy-${turn + 1}`
    config[name] = { ...config[original.name], productSlug: name }
    versioned.push(copyProduct(to, original, name, config[name]))
    counts.latest += original.pages.length
    counts.all += original.pages.length
  }
  writeFiles(to, { 'productConfig.json': JSON.stringify(config, null, 2) })

  for (let turn = 0; counts.all < size.all; turn++) {
    const product = versioned[turn % versioned.length]
    copyVersion(to, product, Math.floor(turn / versioned.length) + 1)
    counts.all += product.pages.length
  }
  const [{ folder, pages }] = versioned
  return { ...counts, pageFile: join(folder, pages[pages.length >> 1]) }
}

/** A product, with the folder and the files of its latest version. */
export function describeProduct(root, name, { versionedDocs }) {
  const versions = readdirSync(join(root, 'content', name)).filter((each) => /^v?\d{1,5}\.[\w.]+$/.test(each))
  const latest = versionedDocs
    ? versions.sort((a, b) => byNumber(a.replace('v', ''), b.replace('v', ''))).at(-1)
    : ''
  const folder = join(root, 'content', name, latest)
  const files = listFiles(folder)
  return { name, latest, folder, files, pages: files.filter(isPage) }
}

/** The copy links to its own pages. */
function copyProduct(root, { name: original, latest }, name, entry) {
  const from = join(root, 'content', original)
  const ownPath = new RegExp(`(?<=[("' ])/${original}/(?=${entry.basePaths.join('|')})`, 'g')
  for (const file of listFiles(from).filter((each) => [latest, 'global'].includes(each.split('/')[0]))) {
    const bytes = readFileSync(join(from, file))
    const content = /\.(?:mdx|jsonc?)$/.test(file) ? String(bytes).replace(ownPath, `/${name}/`) : bytes
    writeFiles(join(root, 'content', name), { [file]: content })
  }
  return describeProduct(root, name, entry)
}

/** Half of the pages get new front matter, and a third a new body. */
function copyVersion(root, { name, folder, files, pages }, number) {
  const to = join(root, 'content', name, `v0.${number}.x`)
  copyFiles(
    folder,
    to,
    files.filter((file) => !isPage(file)),
  )
  const date = `last_modified: ${new Date(Date.UTC(2020, 0, number)).toISOString()}`
  for (const [index, file] of pages.entries()) {
    const text = readFileSync(join(folder, file), 'utf8')
    const dated = (index + number) % 2 === 0 ? text.replace(/^last_modified: .*/m, date) : text
    const addition = (index + number) % 3 === 0 ? `\n\nThis paragraph is in version 0.${number} alone.\n` : ''
    writeFiles(to, { [file]: dated + addition })
  }
}
