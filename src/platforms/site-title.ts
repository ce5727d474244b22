import { basename } from 'node:path'
import type { Sources } from '../base/files/sources.ts'
import type { Release } from '../site/model/model.ts'
import { titleFromName } from '../site/model/routes.ts'

const saysNothing =
  /^(?:docs?|documentation|website|site|www|home|index|overview|introduction|welcome|readme)?$/i
/** A longer one is a sentence, and would not fit in the header. */
const longest = 40

/** A name for a site whose config gives none. It comes from the files alone, so a copy in another folder builds the same. */
export function inferTitle({ linkBase, pages }: Release, sources: Sources): string {
  if (linkBase) return titleFromName(basename(linkBase))
  const headingOf = (route: string | undefined): string | undefined => {
    const page = pages.find((each) => each.route === route)
    const text = page && sources.text(page.file)?.replace(/^(```|~~~)[\s\S]*?^\1/gm, '')
    const match = /^(?:(?:page_)?title: *|# +)(["']?)([^\n<>[\]{}*`\\|]+)\1$/m.exec(text ?? '')
    return match?.[2]?.trim()
  }
  const packageName = /"name": *"(?:@[^"/]+\/)?([\w.-]+)"/.exec(sources.text('package.json') ?? '')?.[1]
  const firstIndex = pages.find(({ slug }) => slug === '')
  const titles = [headingOf(''), packageName && titleFromName(packageName), headingOf(firstIndex?.route)]
  return titles.find((title = '') => !saysNothing.test(title) && title.length <= longest) ?? 'Documentation'
}
