import { decodeUrlPart, hrefOf } from '../../base/text/url.ts'
import type { Api, Operation } from '../../formats/openapi/model.ts'
import type { ApiNode } from '../../formats/openapi/node.ts'
import { unicodeSlugOf } from '../../page/tree/slug.ts'
import { titleFromName } from '../../site/model/routes.ts'
import { oneLine } from './markdown.ts'

/** The page of one operation. */
export interface Entry {
  operation: Operation
  title: string
  slug: string
  /** What a link to it says. */
  href: string
  /** Its name among the site's files. */
  file: string
}

/** The operations of one tag. */
export interface Group {
  name: string
  title: string
  /** The id of its heading in the overview. */
  id: string
  tag: ApiNode | undefined
  entries: Entry[]
}

const longestTitle = 80
const longestSlug = 120

/** `getJobACLs` gives `get-job-acls`, and `GET /jobs/{id}` gives `get-jobs-id`. */
function slugOf(name: string): string {
  const spaced = name.replace(/(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}(?!s(?!\p{Ll}))\p{Ll})/gu, ' ')
  return unicodeSlugOf(spaced.replace(/[_<>]/g, ' ').slice(0, longestSlug))
}

/** Which pages a description gives, and what each is called. */
export class Reference {
  readonly title: string
  readonly entries: Entry[]
  readonly groups: Group[]
  readonly overviewFile: string
  private headings: Set<string> | undefined

  /** `route` is the overview's, without a version. Without `hasOverview`, a writer's page stands there. */
  constructor(
    readonly api: Api,
    private readonly route: string,
    title: string | undefined,
    private readonly hasOverview: boolean,
  ) {
    this.title = title ?? (oneLine(api.root?.get('info').get('title').text ?? '') || 'API')
    this.overviewFile = `${api.files[0]}#${route.slice(1).replaceAll('/', '.')}`
    const summaries = api.operations.map(({ summary }) => oneLine(summary).replace(/\.$/, ''))
    const uses = new Map<string, number>()
    for (const summary of summaries) uses.set(summary, (uses.get(summary) ?? 0) + 1)
    const slugs = new Set(['', 'index'])
    this.entries = api.operations.map((operation, index) => {
      const { id, method, path } = operation
      const stem = slugOf(id) || slugOf(`${method.toLowerCase()} ${path}`)
      let slug = stem
      for (let count = 2; slugs.has(slug); count++) slug = `${stem}-${count}`
      slugs.add(slug)
      const summary = summaries[index] as string
      const isTitle = summary !== '' && (!id || (summary.length <= longestTitle && uses.get(summary) === 1))
      const named = slugOf(id) ? titleFromName(stem) : `${method} ${oneLine(path)}`
      return {
        operation,
        title: isTitle ? summary : named,
        slug,
        href: hrefOf('', `${route}/${slug}`),
        file: `${this.overviewFile}.${slug}`,
      }
    })
    this.groups = groupsOf(api, this.entries)
  }

  /** Our URL for a fragment that Redoc or Swagger UI would know, or that names a heading of the overview. */
  readonly linkTo = (fragment: string): string | undefined => {
    const parts = fragment.split('/').map(decodeUrlPart)
    const last = parts.at(-1) ?? ''
    const path = parts.at(-2)?.replaceAll('~1', '/')
    const entry = this.entries.find(({ operation }) =>
      parts.includes('paths')
        ? operation.path === path && operation.method === last.toUpperCase()
        : operation.id === last,
    )
    if (entry && parts.length > 1) return entry.href
    const slug = unicodeSlugOf(last)
    const group =
      parts.length === 2 && parts[0] !== 'section'
        ? this.groups.find(({ name }) => unicodeSlugOf(name) === slug)
        : undefined
    const id = group?.id ?? (this.overviewHeadings().has(slug) ? slug : undefined)
    return id ? hrefOf('', this.route) + (this.hasOverview ? `#${id}` : '') : entry?.href
  }

  private overviewHeadings(): Set<string> {
    const { root, securitySchemes } = this.api
    const texts = [root?.get('info'), ...this.groups.map(({ tag }) => tag)].map(
      (node) => node?.get('description').text ?? '',
    )
    this.headings ??= new Set([
      ...[...texts.join('\n').matchAll(/^#{1,6} +(.*)/gm)].map(([, text = '']) => unicodeSlugOf(text)),
      ...(securitySchemes.size > 0 ? ['authentication'] : []),
    ])
    return this.headings
  }
}

/** The declared tags in their order, then the others as they come. An operation goes with its first tag. */
function groupsOf({ root }: Api, entries: Entry[]): Group[] {
  const groups = new Map<string, Group>()
  const groupNamed = (name: string, tag?: ApiNode): Group => {
    const title = oneLine(tag?.get('x-displayName').text || name)
    const group = groups.get(name) ?? { name, title, id: unicodeSlugOf(`tag ${name}`), tag, entries: [] }
    groups.set(name, group)
    return group
  }
  for (const tag of root?.get('tags').items ?? []) groupNamed(tag.get('name').text, tag)
  for (const entry of entries) {
    const { tags, isIncoming } = entry.operation
    groupNamed(tags[0] ?? (isIncoming ? 'Webhooks' : 'Operations')).entries.push(entry)
  }
  return [...groups.values()].filter(
    ({ title, tag, entries }) => title && (entries.length > 0 || tag?.get('description').text),
  )
}
