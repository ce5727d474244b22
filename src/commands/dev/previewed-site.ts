import { readFile } from 'node:fs/promises'
import { setImmediate as breathe } from 'node:timers/promises'
import type { RawFinding } from '../../base/finding.ts'
import { once } from '../../base/runtime/once.ts'
import { activeRules } from '../../check/active-rules.ts'
import { toFindings } from '../../check/findings.ts'
import { asWritten } from '../../check/locale-findings.ts'
import type { Inspection } from '../../check/rule-run.ts'
import { Silencer } from '../../check/suppressions.ts'
import type { Output, Outputs } from '../../project/outputs.ts'
import type { SiteState } from '../../project/state.ts'
import { RenderFailure } from '../../render/article-maker.ts'
import type { SiteRenderer } from '../../render/site-renderer.ts'
import type { Page } from '../../site/model/model.ts'
import { brokenPageHtml } from './html.tsx'

/** One state of the site, and all that the preview has made from it so far. */
export class PreviewedSite {
  constructor(
    readonly state: SiteState,
    readonly outputs: Outputs,
  ) {}

  /** What the export would hold at this path. Only the site's public files are ever read from disk. */
  readonly read = async (file: string): Promise<Buffer | string | undefined> => {
    const output = await this.outputs.get(file)
    if (!output) return undefined
    const { source } = output
    const stopping = source ? await fatalFindings(source.renderer, source.page) : []
    try {
      if (stopping.length === 0) {
        const content = await output.content()
        if ('sameAs' in content) return await this.read(content.sameAs)
        return 'path' in content ? await readFile(content.path).catch(() => undefined) : content.make()
      }
    } catch (error) {
      if (!(error instanceof RenderFailure && source)) throw error
      stopping.push(error.finding)
    }
    const { renderer, page } = source as NonNullable<Output['source']>
    const written = stopping.map((finding) => asWritten(renderer.from.site, finding))
    return renderer.pageHtml(page, brokenPageHtml(written, this.state.site))
  }

  /** The whole site's findings. Requests are served in between its pages. */
  readonly findings = once(async (): Promise<Inspection> => {
    for (const { site, store } of this.state.languages)
      for (const page of site.pages) if ((await store.load(page)).parsed) await breathe()
    await breathe()
    return this.state.newFindings()
  })
}

async function fatalFindings({ from: { site, pages } }: SiteRenderer, page: Page): Promise<RawFinding[]> {
  const { findings, suppressions } = (await pages.load(page)).record.facts
  const fatal = new Silencer(suppressions).unsilenced(findings).filter((finding) => finding.fatal)
  return toFindings(fatal, activeRules(site.config), site).filter(({ severity }) => severity === 'error')
}
