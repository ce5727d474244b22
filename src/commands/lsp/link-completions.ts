import { posix } from 'node:path'
import { type CompletionItem, CompletionItemKind } from 'vscode-languageserver'
import { startOf } from '../../base/text/location.ts'
import { hrefOf } from '../../base/text/url.ts'
import { nodesOf, textOf } from '../../page/tree/nodes.ts'
import { releaseOf } from '../../site/model/lookup.ts'
import type { Page } from '../../site/model/model.ts'
import type { OpenDocument } from './open-document.ts'
import { readerOf } from './open-document.ts'

const image = /\.(?:png|jpe?g|gif|svg|webp|avif|mp4|webm)$/i

/** The pages, spelt as the link that is being typed is. On a shared host, those of the product that it names too. */
export function pageCompletions({ state, file }: OpenDocument, typed: string): CompletionItem[] {
  const { site, store, resolver } = state
  const reader = readerOf(state, file)
  const named = site.monorepo
    ?.sectionAt(typed.replace(/\/[^/]*$/, ''))
    ?.product.versions.find(({ isLatest }) => isLatest)
  const own = releaseOf(site, reader.release)
  const isOther = named !== undefined && !own.edition?.product.versions.includes(named)
  const { version, release } = reader
  // The resolver spells a link as it is written, so it is given a whole name. Only a path from the root is a URL.
  const target =
    typed.startsWith('/') && !own.dialect.linksNameFiles ? typed : typed.replace(/[^/]*$/, 'a.md')
  const link = {
    kind: 'link' as const,
    target,
    at: startOf(file),
    page: reader,
    version,
    release,
    resolution: resolver.resolve(typed, reader, file),
  }
  const leadsTo = (path: string, page: Page): boolean => {
    const { destination } = resolver.resolve(path, reader, file)
    return destination.kind === 'page' && destination.page === page
  }
  return [...own.pages, ...(isOther ? releaseOf(site, named.id).pages : [])].map((page) => {
    const usual = resolver.formatLink(page, link)
    const relative =
      typed.startsWith('.') && !usual.startsWith('.') ? wayTo(page.file, file, typed) : undefined
    const facts = store.has(page) ? store.recordOf(page).facts : undefined
    return {
      label: relative && leadsTo(relative, page) ? relative : usual,
      kind: CompletionItemKind.File,
      detail: facts?.title,
      documentation: facts?.description,
    }
  })
}

export async function anchorCompletions(
  { state, file }: OpenDocument,
  path: string,
): Promise<CompletionItem[]> {
  const reader = readerOf(state, file)
  const { destination } = state.resolver.resolve(path, reader, file)
  const page = path === '' ? reader : destination.kind === 'page' ? destination.page : undefined
  if (!page) return []
  const { tree, facts } = await state.store.parse(page)
  const titles = new Map(
    nodesOf(tree).flatMap((node) => (node.data?.anchors ?? []).map((id) => [id, textOf(node).slice(0, 80)])),
  )
  return facts.anchors.map((id, index) => ({
    label: id,
    kind: CompletionItemKind.Reference,
    detail: titles.get(id),
    sortText: String(index).padStart(5, '0'),
  }))
}

/** The images, each in the first spelling that leads to it from this page. */
export function imageCompletions({ state, file }: OpenDocument, typed: string): CompletionItem[] {
  const reader = readerOf(state, file)
  const { assets, linkBase } = releaseOf(state.site, reader.release)
  return [...assets]
    .filter(([path]) => image.test(path))
    .flatMap(([path, asset]) => {
      const fromRoot = [hrefOf('', path), hrefOf(linkBase, path)]
      const spellings = [...fromRoot, wayTo(asset, file, typed)].sort(
        (a, b) => Number(b.startsWith(typed)) - Number(a.startsWith(typed)),
      )
      const label = spellings.find((spelling) => {
        const { destination } = state.resolver.resolve(spelling, reader, file)
        return destination.kind === 'asset' && destination.file === asset
      })
      return label === undefined ? [] : [{ label, kind: CompletionItemKind.File }]
    })
}

function wayTo(file: string, from: string, typed: string): string {
  const way = hrefOf('', posix.relative(posix.dirname(from), file))
  return typed.startsWith('.') && !way.startsWith('.') ? `./${way}` : way
}
