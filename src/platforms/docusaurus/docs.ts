import { posix } from 'node:path'
import type { Tree } from '../../site/contract/tree.ts'
import type { Page } from '../../site/model/model.ts'
import { fieldsOf } from '../kit/page-fields.ts'
import { pageAt } from '../kit/release.ts'
import type { Content } from './config.ts'
import { routeName } from './config.ts'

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
export function docAt(tree: Tree, content: Content, path: string, source?: string): Doc {
  const file = tree.fileOf(content.folder, path)
  const fields = fieldsOf(tree.sources, source ?? file)
  const { route, isIndex, id, position } = places[content.kind](
    path.replace(docFile, '').normalize(),
    fields,
    content,
  )
  return {
    page: pageAt(tree, file, { section: content.section, slug: routeName(route), isIndex }),
    id,
    path,
    position,
    label: fields.sidebar_label,
    isDraft: fields.draft === 'true',
    isUnlisted: fields.unlisted === 'true',
  }
}

type Fields = ReturnType<typeof fieldsOf>
type Placer = (
  name: string,
  fields: Fields,
  content: Content,
) => Pick<Doc, 'id' | 'position'> & { route: string; isIndex: boolean }

/** How each plugin makes a URL of a file's path, given without its ending. */
const places: Record<Content['kind'], Placer> = {
  docs(name, fields, { options }) {
    const parses =
      options.get('numberPrefixParser').data !== false && fields.parse_number_prefixes !== 'false'
    const written = name.split('/')
    const parts = written.map((part) =>
      parses ? splitNumberPrefix(part) : { name: part, position: undefined },
    )
    const folders = parts.slice(0, -1).map((part) => part.name)
    const id = posix.join(...folders, fields.id ?? parts.at(-1)?.name ?? '')
    const isIndex = ['index', 'readme', written.at(-2)?.toLowerCase()].includes(written.at(-1)?.toLowerCase())
    const { slug = '' } = fields
    const route = slug.startsWith('/') ? slug : slug || isIndex ? posix.join('/', ...folders, slug) : id
    const position = Number(fields.sidebar_position)
    return {
      id,
      route,
      isIndex: isIndex || slug.endsWith('/'),
      position: Number.isNaN(position) ? parts.at(-1)?.position : position,
    }
  },
  blog(name, fields) {
    const stem = name.replace(/\/index$/, '')
    const [, folder, date, rest] = /^(.*)(\d{4}[-/]\d\d?[-/]\d\d?)[-/]?(.*)$/.exec(stem) ?? []
    const route = fields.slug ?? (date ? `${date.replaceAll('-', '/')}/${folder}${rest}` : stem)
    const time = Date.parse(fields.date ?? date?.replaceAll('/', '-') ?? '')
    return { id: name, route, isIndex: route.endsWith('/'), position: Number.isNaN(time) ? undefined : -time }
  },
  pages(name, fields) {
    const stem = name.replace(/(?:^|\/)index$/i, '')
    return { id: name, route: fields.slug ?? stem, isIndex: stem !== name, position: undefined }
  },
}

/** Every page of a plugin, drafts among them. */
export async function listDocs(tree: Tree, content: Content): Promise<Doc[]> {
  const [include, exclude] = ['include', 'exclude'].map((key) => content.options.get(key).texts())
  // A site's own `exclude` takes the place of the one that leaves out partials.
  let paths = tree
    .files(content.folder)
    .filter((path) => docFile.test(path) && (exclude || !partialPath.test(path)))
  if (include || exclude) {
    const matches = (await import('picomatch')).default(include ?? '**', { ignore: exclude })
    paths = paths.filter((path) => matches(path))
  }
  return paths.map((path) => docAt(tree, content, path))
}
