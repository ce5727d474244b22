import { isInside } from '../../base/files/paths.ts'
import { decodeUrlPart, firstSegment, under } from '../../base/text/url.ts'
import { devPaths } from '../../browser/dev/protocol.ts'
import type { SiteOptions } from '../../platforms/load.ts'
import { LiveSite } from '../../project/live-site.ts'
import type { Outputs } from '../../project/outputs.ts'
import { Project } from '../../project/project.ts'
import type { SiteState } from '../../project/state.ts'
import { extraCssPaths } from '../../render/site-css.ts'
import { languageServing } from '../../site/model/languages.ts'
import { releaseOf } from '../../site/model/lookup.ts'
import type { Site } from '../../site/model/model.ts'
import { PreviewedSite } from './previewed-site.ts'
/** The site as a preview shows it, following its files. */
export class Preview {
  readonly live: LiveSite
  private last: { state: SiteState; previewed: Promise<PreviewedSite> } | undefined
  private outputs: Outputs | undefined

  constructor(options: SiteOptions, onChange: () => void) {
    this.live = new LiveSite(new Project(options), { onChange })
  }

  /** Given a URL path, it first loads the version of a monorepo that the path belongs to. */
  async current(path?: string): Promise<PreviewedSite> {
    const { live } = this
    const asked = path && !live.project.options.versions && releaseServing(path, (await live.current()).site)
    if (asked) live.include(asked)
    const state = await live.current()
    if (this.last?.state !== state) this.last = { state, previewed: this.preview(state) }
    return this.last.previewed
  }

  /** Watches the files that the pages rendered so far were made from. */
  followInputs(): void {
    if (!this.outputs) return
    const { from, components, articles } = this.outputs.renderer
    this.live.follow([...extraCssPaths(from.site), ...components.inputs, ...articles.imports])
  }

  private async preview(state: SiteState): Promise<PreviewedSite> {
    const loadsAnyVersion = !state.options.versions && state.site.latest.filePrefix !== ''
    const outputs = await state.outputs({ previewScript: devPaths.client, loadsAnyVersion }, this.outputs)
    this.outputs = outputs
    this.followInputs()
    return new PreviewedSite(state, outputs)
  }
}

/** The id of the release that a served path belongs to, if that lies in the site's folder and is not loaded. */
function releaseServing(path: string, site: Site): string | undefined {
  const route = under(languageServing(path, site).basePath, decodeUrlPart(path))?.replace(/\.md$/, '')
  const section = route === undefined ? undefined : site.monorepo?.sectionAt(site.monorepo.mount + route)
  if (!section) return undefined
  const named = firstSegment(`${site.monorepo?.mount}${route}`.slice(section.path.length))
  const { versions } = section.product
  const { id } =
    versions.find(({ name }) => name === named) ?? versions.find(({ isLatest }) => isLatest) ?? {}
  const isLoaded = site.releases.some((release) => release.id === id)
  return id !== undefined && !isLoaded && isInside(site.root, releaseOf(site, id).root) ? id : undefined
}
