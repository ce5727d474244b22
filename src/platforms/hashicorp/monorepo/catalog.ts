import { posix } from 'node:path'
import { UserError } from '../../../base/errors.ts'
import type { PendingFinding } from '../../../base/finding.ts'
import { compareText, startOf } from '../../../base/text/location.ts'
import type { Setting } from '../../../formats/config/setting.ts'
import { readConfigFile } from '../../../formats/config/setting.ts'
import type { Tree } from '../../../site/contract/tree.ts'
import type { Product, ProductVersion } from '../../../site/model/model.ts'
import { titleFromName } from '../../../site/model/routes.ts'
import { isObject } from '../../kit/nav-reader.ts'
import { versionsAmong } from './versions.ts'

/** A product, with where its files are. */
export interface ProductEntry extends Product {
  /** From the host's root. */
  folder: string
  /** From a version's folder. */
  contentDir: string
  newRedirectsFile: string | undefined
  /** What is wrong with its entry or its folders. */
  findings: PendingFinding[]
}

export const catalogFiles = ['mjs', 'js', 'json'].map((ending) => `productConfig.${ending}`)

/** Where the published URLs differ from what the config says. */
const exceptions: Record<string, { basePaths?: string[]; defaultSection?: string; omitsSection?: true }> = {
  sentinel: { basePaths: ['docs', 'intro'], defaultSection: 'docs' },
  'well-architected-framework': { omitsSection: true },
}

const plainPath = /^\w[\w.-]*(?:\/\w[\w.-]*)*$/

/** Every product that the config in a monorepo's root names. One with a bad entry has findings, and no versions. */
export function readCatalog(root: Tree, configFile: string): ProductEntry[] {
  const { root: products, findings } = readConfigFile(root.sources, root.fileOf(configFile), 'PRODUCT_CONFIG')
  const [unreadable] = findings
  if (unreadable || !products.isObject) {
    const { file, line, column } = (unreadable ?? products).at
    throw new UserError(
      `${file}:${line}:${column}: ${unreadable?.message ?? 'PRODUCT_CONFIG must be an object, written out, with an entry for each product'}`,
    )
  }
  return products
    .entries()
    .filter(([name]) => name !== 'global')
    .sort(([a], [b]) => compareText(a, b))
    .map(([name, entry]) => readProduct(name, entry, root))
}

function readProduct(name: string, entry: Setting, root: Tree): ProductEntry {
  const { data } = entry
  const fields = isObject(data) ? data : {}
  const {
    productSlug,
    contentDir,
    basePaths = [],
    versionedDocs = true,
    supportsExclusionDirectives,
  } = fields
  const isPath = (value: unknown): boolean => typeof value === 'string' && plainPath.test(value)
  const wrong = [
    !isPath(productSlug) && ['productSlug', "a name in quotes, such as 'vault'"],
    !isPath(contentDir) && ['contentDir', "a folder in quotes, such as 'content'"],
    !(Array.isArray(basePaths) && basePaths.every(isPath)) && [
      'basePaths',
      "a list of paths, such as ['docs']",
    ],
    typeof versionedDocs !== 'boolean' && ['versionedDocs', 'true or false'],
  ].find((pair) => pair !== false)
  const product = emptyProduct(
    name,
    `content/${name}`,
    wrong ? name : String(productSlug),
    String(contentDir),
  )
  product.newRedirectsFile = 'redirects.jsonc'
  if (wrong || !isPath(name)) {
    const [key = '', wanted = "a folder's name"] = wrong ?? []
    const message = `${key ? `${key} of ${name}` : name} must be ${wanted}, so the product is left out`
    product.findings.push({
      rule: 'product-invalid',
      at: entry.get(key).at,
      target: name,
      message,
      suggestion: 'write the value out; this file is read, and never run',
    })
    return product
  }
  product.honoursExclusions = supportsExclusionDirectives === true
  if (versionedDocs) {
    product.versions = versionsAmong(name, root.names(product.folder), (folder, text) => {
      product.findings.push({
        rule: 'product-invalid',
        at: startOf(root.fileOf(product.folder, folder)),
        target: folder,
        ...text,
      })
    })
  } else if (root.has(product.folder)) product.versions = [onlyVersion(name)]
  const exception = exceptions[name]
  const stated = exception?.basePaths ?? (basePaths as string[])
  const latest = product.versions.find(({ isLatest }) => isLatest)
  const named =
    stated.length > 0 || !latest
      ? stated
      : sectionsWithNavigation(root, posix.join(product.folder, latest.label), product.contentDir)
  product.defaultSection = exception?.defaultSection
  addSections(product, named, exception?.omitsSection)
  return product
}

export function emptyProduct(name: string, folder: string, slug: string, contentDir: string): ProductEntry {
  const title = name
    .split('-')
    .map((word) => (/^(?:hcp|cdk|mcp)$/.test(word) ? word.toUpperCase() : titleFromName(word)))
    .join(' ')
  return {
    name,
    title,
    slug: `/${slug}`,
    sections: [],
    defaultSection: undefined,
    honoursExclusions: false,
    versions: [],
    folder,
    contentDir,
    newRedirectsFile: undefined,
    findings: [],
  }
}

export function onlyVersion(product: string): ProductVersion {
  return { id: product, name: '', label: '', isLatest: true }
}

export function addSections(product: Product, names: string[], omitsName = false): void {
  for (const name of names)
    product.sections.push({ product, name, path: omitsName ? product.slug : `${product.slug}/${name}` })
}

/** The base paths that a folder's navigation files name. A dash in such a name may stand for a slash. */
export function sectionsWithNavigation(root: Tree, folder: string, contentDir: string): string[] {
  return root.names(posix.join(folder, 'data')).flatMap((file) => {
    const name = /^(.+)-nav-data\.json$/.exec(file)?.[1]
    if (name === undefined) return []
    const slashed = [...name.matchAll(/-/g)].map(
      ({ index }) => `${name.slice(0, index)}/${name.slice(index + 1)}`,
    )
    return [name, ...slashed].find((path) => root.has(posix.join(folder, contentDir, path))) ?? []
  })
}
