import { OverlayFs } from '../../base/files/overlay-fs.ts'
import { walk } from '../../base/files/walk.ts'
import type { Project } from '../../project/project.ts'
import { movedTranslationsOf } from '../../site/model/languages.ts'
import { configuredReleases } from '../../site/model/lookup.ts'
import type { Release, Site } from '../../site/model/model.ts'

/** The site as its layout would read it with some of a release's files moved. Nothing on disk changes. */
export async function siteAfter(
  project: Project,
  before: Site,
  { pages, assets, partials }: Release,
  from: string,
  fileAfter: (file: string) => string,
): Promise<Site> {
  const { root, sources, layout, basePath } = before
  const changes = new Map<string, Buffer | null>([...sources.disk.changes, [sources.pathOf(from), null]])
  const texts = new Set([...pages.map((page) => page.file), ...partials])
  const others = walk(root, from, { disk: sources.disk }).map((path) => `${from}/${path}`)
  for (const file of [...texts, ...assets.values(), ...others]) {
    if (fileAfter(file) === file) continue
    changes.set(sources.pathOf(file), null)
    // Of a file that is no text, only the name matters.
    changes.set(sources.pathOf(fileAfter(file)), Buffer.from((texts.has(file) && sources.text(file)) || ''))
  }
  for (const [was, now] of before.locales.flatMap((locale) => movedTranslationsOf(locale, fileAfter)))
    changes.set(sources.pathOf(was), null).set(sources.pathOf(now), Buffer.from(sources.text(was) ?? ''))
  const { site: after } = await project.load({
    options: { layout, basePath },
    olderReleases: configuredReleases(before),
    also: before.releases.map(({ id }) => id),
    disk: new OverlayFs(changes),
  })
  // It is inferred from the links, which have not followed yet.
  for (const { latest } of [after, ...after.locales]) latest.linkBase = before.latest.linkBase
  return after
}
