import { basename, posix } from 'node:path'
import type { Tree } from '../../site/contract/tree.ts'
import type { Page } from '../../site/model/model.ts'
import { fieldsOf } from '../kit/page-fields.ts'

const moduleName = /terraform-provider-([a-z\d][\w-]*)/
const pagesSampled = 8

/** What a tree says of its provider. */
export interface ProviderNames {
  /** What its resources' types start with. */
  prefix: string
  /** Every name that its old URLs may carry. */
  all: string[]
}

/** Nothing when no file shows that the pages are a provider's. `top` is the repository's folder. */
export function providerNames({ sources }: Tree, top: string, pages: Page[]): ProviderNames | undefined {
  const sample = pages.filter(({ slug }) => /^(?!guides|functions).*\//.test(slug)).slice(0, pagesSampled)
  const index = pages.find(({ slug }) => slug === '')
  const { page_title: title = '', layout } = index ? fieldsOf(sources, index.file) : {}
  const stated = [
    /^module .*/m.exec(sources.text(posix.join(top, 'go.mod')) ?? '')?.[0],
    basename(sources.pathOf(top)),
    ...sample.map(({ file }) => fieldsOf(sources, file).page_title),
  ].flatMap((text) => moduleName.exec(text ?? '')?.[1] ?? [])
  const typed = sample.flatMap(
    (page) => prefixIn(sources.text(page.file) ?? '', posix.basename(page.slug)) ?? [],
  )
  const titled = /^Provider: *([\w-]+)|([\w-]+) Provider$/i.exec(title)?.slice(1).join('').toLowerCase()
  const isSigned =
    stated.length > 0 ||
    titled ||
    typed.length * 2 > sample.length ||
    sources.disk.has(sources.pathOf(posix.join(top, 'terraform-registry-manifest.json')))
  if (!isSigned) return undefined
  const all = [...new Set([...typed, ...stated, titled, layout].filter((name) => name !== undefined))]
  return { prefix: all[0] ?? '', all }
}

/** The `acme` of a title or an example that names `acme_server`, on the page `server` or `acme_server`. */
function prefixIn(text: string, name: string): string | undefined {
  const types = text
    .replaceAll('\\_', '_')
    .matchAll(/^(?:#+ |page_title: |(?:resource|data) ")[^\n]*?\b([a-z][a-z\d-]*)_(\w+)/gm)
  return [...types].find(([, prefix, rest]) => rest === name || `${prefix}_${rest}` === name)?.[1]
}

/** The name by which Terraform knows the thing on a page. */
export function typeNameOf({ slug }: Page, prefix: string): string {
  const name = posix.basename(slug)
  return prefix === '' || name === prefix || name.startsWith(`${prefix}_`) ? name : `${prefix}_${name}`
}
