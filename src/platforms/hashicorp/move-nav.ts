import { existsSync } from 'node:fs'
import { join, posix } from 'node:path'
import type { ArrayExpression } from 'estree'
import { UserError } from '../../base/errors.ts'
import { under } from '../../base/text/url.ts'
import { spanOfNode } from '../../formats/data/computed.ts'
import { ListFile } from '../../formats/data/list-file.ts'
import { respelling, textOf } from '../../formats/data/list-syntax.ts'
import { literalValue } from '../../formats/data/literal.ts'
import type { MoveChanges, Relocation } from '../../site/contract/move.ts'
import { plainRouteOf, releaseOf } from '../../site/model/lookup.ts'
import type { Page, Section } from '../../site/model/model.ts'
import { navEntries } from '../../site/model/nav.ts'
import { routeOf } from '../../site/model/routes.ts'
import { navFileAmong } from '../kit/nav-reader.ts'
import { flatten, type NavItem, nameIn, navItems } from './nav-items.ts'

type Place = Pick<Page, 'section' | 'slug'>

/** An entry that left its list, and how to write it in one whose names are relative to `base`. */
interface Departure extends Place {
  write(base: string, target: ListFile): string
}

/**
 * An entry stays where its writer put it, under a new name, wherever its format allows that.
 * Otherwise it joins the end of the list that holds its new folder.
 */
export class NavigationMove {
  private readonly opened = new Map<string, ListFile>()

  constructor(
    private readonly move: Relocation,
    private readonly changes: MoveChanges,
    private readonly titleOf: (page: Page) => string,
    /** The files that may hold a section's navigation, without their extensions. */
    private readonly navNames: (section: string) => string[],
    /** The navigation lists folders and names within them, where the other format lists titles and whole paths. */
    private readonly isByCategory: boolean,
  ) {}

  async plan(): Promise<void> {
    const changed = [...this.move.pages].filter(([was, now]) => was.route !== now.route)
    const section = this.move.release.sections.find(({ name }) => name === changed[0]?.[0].section)
    if (!section || this.renameWithSection(section)) return
    const source = await this.open(section.name)
    const listed = new Set(navEntries(section.nav, 'page').map(({ slug }) => slug))
    for (const departure of source ? this.rewrite(source, section.name) : []) await this.insert(departure)
    // Pages that were listed by implication: by their folder, by their category or as a section's index.
    for (const [was, now] of changed) {
      const target =
        now.slug !== '' && (listed.has(was.slug) || was.slug === '') && (await this.open(now.section))
      if (!target || flatten(navItems(target.list)).some(({ name }) => name?.slug === now.slug)) continue
      const entry = (name: string): string | Record<string, string> =>
        this.isByCategory ? name : { title: this.titleOf(was), path: name }
      await this.insert({ ...now, write: (base) => target.format(entry(nameIn(base, now.slug) ?? '')) })
    }
    for (const { file } of this.opened.values()) this.changes.summary.push(`${file}: entries updated`)
  }

  private async open(name: string): Promise<ListFile | undefined> {
    // A section may have a file and, as yet, no pages.
    const file = navFileAmong(this.navNames(name), (path) => existsSync(join(this.move.before.root, path)))
    if (file === undefined) return undefined
    const opened = this.opened.get(file) ?? (await ListFile.open(this.move.before.root, file, this.changes))
    if (!literalValue(opened.list))
      throw new UserError(`${file} computes its entries, so it cannot be edited; nothing was changed`)
    this.opened.set(file, opened)
    return opened
  }

  /** A whole section that gets a new name takes its navigation file along. */
  private renameWithSection({ navFile }: Section): boolean {
    const { folder, before } = this.move
    if (!navFile || folder?.was.slug !== '' || folder.now.slug !== '') return false
    const renamed = `${this.navNames(folder.now.section)[0]}${posix.extname(navFile)}`
    if (existsSync(join(before.root, renamed))) throw new UserError(`${renamed} exists already`)
    this.changes.rename(navFile, renamed)
    return true
  }

  private placeAfter({ name, children }: NavItem, section: string): Place | undefined {
    if (!name) return undefined
    // A category names a folder, and its index page may move without it.
    if (this.isByCategory && children.length > 0) return folderAfter(this.move, section, name.slug)
    const [was, now] = [...this.move.pages].find(([page]) => page.slug === name.slug) ?? []
    return was?.route === now?.route ? undefined : now
  }

  /** Renames the entries that can stay, and takes out those that cannot. */
  private rewrite(source: ListFile, section: string): Departure[] {
    const staysAs = (item: NavItem, place: Place): string | undefined => {
      const name = place.section === section ? nameIn(item.base, place.slug) : undefined
      return name === '' && this.isByCategory ? undefined : name
    }
    const renames: Array<[NavItem, string]> = []
    const leaving: Array<[NavItem, Departure | undefined]> = []
    const visit = (item: NavItem): void => {
      const place = this.placeAfter(item, section)
      const name = place && staysAs(item, place)
      if (name !== undefined) renames.push([item, name])
      else if (place) leaving.push([item, this.departure(item, place, source, section)])
      else {
        const before = leaving.length
        item.children.forEach(visit)
        const gone = leaving.slice(before)
        const isEmptied =
          item.children.length > 0 && item.children.every((child) => gone.some(([each]) => each === child))
        const first = gone.find(([, departure]) => departure)?.[1]
        if (!isEmptied || !first) return
        // A group goes along with its pages. A category is its folder, and stays while that has an index page.
        if (!this.isByCategory)
          leaving.splice(before, gone.length, [item, this.departure(item, first, source, section)])
        else if (!this.keepsPage(section, item.name?.slug)) leaving.push([item, undefined])
      }
    }
    navItems(source.list).forEach(visit)

    const order = flatten(navItems(source.list)).map(({ node }) => spanOfNode(node).start)
    const indexes = leaving.map(([{ node }]) => order.indexOf(spanOfNode(node).start))
    source.splice(
      renames.flatMap(([{ name }, value]) => (name ? respelling(source.text, name.node, value) : [])),
    )
    // From the last, so that each removal leaves the earlier items at their indexes.
    for (const index of indexes.sort((a, b) => b - a)) {
      const item = flatten(navItems(source.list))[index]
      if (item) source.remove(item.parent, item.node)
    }
    return leaving.flatMap(([, departure]) => departure ?? [])
  }

  private keepsPage(section: string, slug: string | undefined): boolean {
    return releaseOf(this.move.after, this.move.release.id).pages.some(
      (page) => page.section === section && page.slug === slug,
    )
  }

  private departure(item: NavItem, place: Place, source: ListFile, section: string): Departure {
    const named = this.isByCategory ? [item] : flatten([item])
    const { text } = source
    const write = (base: string, target: ListFile): string => {
      const splices = named.flatMap((each) => {
        const slug = this.placeAfter(each, section)?.slug
        return each.name && slug !== undefined
          ? respelling(text, each.name.node, nameIn(base, slug) ?? slug)
          : []
      })
      return target.adopt(textOf(text, item.node, splices))
    }
    return { section: place.section, slug: place.slug, write }
  }

  private async insert({ section, slug, write }: Departure): Promise<void> {
    const target = await this.open(section)
    if (!target || (slug === '' && this.isByCategory)) return
    const { list, base } = this.listFor(target.list, slug)
    target.append(list, write(base, target))
  }

  private listFor(top: ArrayExpression, slug: string): { list: ArrayExpression; base: string } {
    const items = flatten(navItems(top))
    if (this.isByCategory) {
      const category = items.findLast(({ name, list }) => list && name && nameIn(name.slug, slug))
      return { list: category?.list ?? top, base: category?.name?.slug ?? '' }
    }
    for (let folder = posix.dirname(slug); folder !== '.'; folder = posix.dirname(folder)) {
      const neighbour = items.find(
        ({ name }) => name && (name.slug === folder || posix.dirname(name.slug) === folder),
      )
      if (neighbour) return { list: neighbour.parent, base: '' }
    }
    return { list: top, base: '' }
  }
}

/** Where a folder of a section ends up, if it is the moved folder or lies inside it. */
function folderAfter(
  { folder }: Relocation,
  section: string,
  slug: string,
): Pick<Page, 'section' | 'slug'> | undefined {
  const rest = folder && under(plainRouteOf(folder.was), routeOf(section, '', slug))
  if (!folder || rest === undefined) return undefined
  return { section: folder.now.section, slug: (folder.now.slug + rest).replace(/^\//, '') }
}
