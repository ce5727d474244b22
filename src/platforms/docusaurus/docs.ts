import { posix } from 'node:path'
import type { Tree } from '../../site/contract/tree.ts'
import type { Page } from '../../site/model/model.ts'
import { routeOf } from '../../site/model/routes.ts'
import { fieldsOf } from '../kit/page-fields.ts'
import type { DocsInstance } from './config.ts'

/** A page, with what Docusaurus knows it by. */
export interface Doc {
  page: Page
  /** How sidebars name it. */
  id: string
  /** Its file, from its instance's folder. */
  path: string
  position: number | undefined
  label: string | undefined
  isDraft: boolean
  isUnlisted: boolean
}

export const docFile = /\.mdx?$/i
export const partialPath = /(?:^|\/)_/

/** `02-setup` is `setup`, second in its folder. Dates and versions, such as `1.9-notes`, keep their numbers. */
export function splitNumberPrefix(name: string): { name: string; position: number | undefined } {
  const [, number, rest] = /^(?!\d+[-_.]\d)(\d+)\s*[-_.]+\s*([^-_.\s].*)$/.exec(name) ?? []
  return rest === undefined ? { name, position: undefined } : { name: rest, position: Number(number) }
}

/** `source` is the file to read the front matter from, for a page that is not at `path` yet. */
export function docAt(tree: Tree, instance: DocsInstance, path: string, source?: string): Doc {
  const { section } = instance
  const { version } = tree.source
  const file = tree.fileOf(instance.folder, path)
  const fields = fieldsOf(tree.sources, source ?? file)
  const parses = instance.parsesNumberPrefixes && fields.parse_number_prefixes !== 'false'
  const written = path.replace(docFile, '').normalize().split('/')
  const parts = written.map((name) => (parses ? splitNumberPrefix(name) : { name, position: undefined }))
  const folders = parts.slice(0, -1).map(({ name }) => name)
  const id = posix.join(...folders, fields.id ?? parts.at(-1)?.name ?? '')
  const isIndex = ['index', 'readme', written.at(-2)?.toLowerCase()].includes(written.at(-1)?.toLowerCase())
  const place = fields.slug?.startsWith('/')
    ? fields.slug
    : posix.join('/', ...(fields.slug || isIndex ? [...folders, fields.slug ?? ''] : [id]))
  const slug = posix.normalize(place).replace(/^\/+|\/+$/g, '')
  const position = Number(fields.sidebar_position)
  return {
    page: { file, section, slug, route: routeOf(section, version, slug), version, release: version, isIndex },
    id,
    path,
    position: Number.isNaN(position) ? parts.at(-1)?.position : position,
    label: fields.sidebar_label,
    isDraft: fields.draft === 'true',
    isUnlisted: fields.unlisted === 'true',
  }
}

/** Every page of an instance, drafts among them. */
export async function listDocs(tree: Tree, instance: DocsInstance): Promise<Doc[]> {
  const { folder, include, exclude } = instance
  let paths = tree.files(folder).filter((path) => docFile.test(path) && !partialPath.test(path))
  if (include || exclude) {
    const matches = (await import('picomatch')).default(include ?? '**', { ignore: exclude })
    paths = paths.filter((path) => matches(path))
  }
  return paths.map((path) => docAt(tree, instance, path))
}
