import type { Server } from '../../formats/openapi/model.ts'
import type { ApiNode } from '../../formats/openapi/node.ts'
import { code, firstSentence, plain } from './markdown.ts'
import { type PageText, PageWriter } from './page-text.ts'
import type { Reference } from './reference.ts'
import { writeScheme } from './security.ts'

/** The API's own description, its servers, its ways to authenticate, and its operations by tag. */
export function overviewPage(reference: Reference, file: string): PageText {
  const { api, title, groups } = reference
  const info = api.root?.get('info')
  const page = new PageWriter(
    title,
    firstSentence(info?.get('summary').text || (info?.get('description').text ?? '')),
    reference.linkTo,
  )
  const tagIds = groups.map(({ id }) => page.reserve(id))
  if (info?.get('version').text) page.block(`Version ${plain(info.get('version').text)}`)
  page.prose(info?.get('description'), 2)
  if (api.root) writeExternalDocs(page, api.root)
  // These take their ids after the description's own headings, which links may name.
  if (api.servers.length > 0) page.heading(2, 'Servers', '')
  writeServers(page, api.servers)
  if (api.securitySchemes.size > 0) page.heading(2, 'Authentication', '')
  for (const scheme of api.securitySchemes.values()) writeScheme(page, scheme)
  for (const [index, { title: name, tag, entries }] of groups.entries()) {
    page.heading(2, name, tagIds[index] as string)
    page.prose(tag?.get('description'), 3)
    if (tag) writeExternalDocs(page, tag)
    const rows = entries.map(
      ({ title: label, href, operation: { method, path } }) =>
        `| [${plain(label)}](${href}) | ${code(`${method} ${path}`).replaceAll('|', '\\|')} |`,
    )
    if (rows.length > 0) page.block(['| Operation | Endpoint |', '| --- | --- |', ...rows].join('\n'))
  }
  return page.finish(file)
}

export function writeServers(page: PageWriter, servers: Server[]): void {
  for (const { url, description, variables } of servers) {
    const id = page.reserve('server')
    page.item(id, code(url || '/'), description, () => {
      for (const variable of variables) {
        const allowed = variable.get('enum').items.map(({ text }) => code(text))
        const signature = `${code(variable.name)} ${code(`(default: ${variable.get('default').text})`)}`
        page.item(page.reserve(`${id} ${variable.name}`), signature, variable.get('description'), () =>
          page.block(allowed.length > 0 ? `One of ${allowed.join(', ')}.` : ''),
        )
      }
    })
  }
}

export function writeExternalDocs(page: PageWriter, holder: ApiNode): void {
  const docs = holder.get('externalDocs')
  page.link(docs.get('description').text || 'Further documentation', docs.get('url'))
}
