import { groupBy } from '../../base/collections.ts'
import { UserError } from '../../base/errors.ts'
import { OverlayFs } from '../../base/files/overlay-fs.ts'
import { isInside } from '../../base/files/paths.ts'
import type { RawFinding } from '../../base/finding.ts'
import { splitUrl } from '../../base/text/url.ts'
import { describeFindings, unmatched } from '../../check/known-findings.ts'
import type { Part } from '../../page/tree/outline.ts'
import type { SiteState } from '../../project/state.ts'
import type { Target } from '../../project/targets.ts'
import type { Page } from '../../site/model/model.ts'
import { ChangeSet } from '../move/change-set.ts'
import { aliasStep } from './alias.ts'
import { type Cause, causesOf } from './causes.ts'
import { goalAt, resolveUrl } from './goal.ts'
import { linksTo, type PlacedLink, reasonToLeave } from './placed-links.ts'
import { leftNote, type Repair } from './repair.ts'
import { retarget } from './retarget.ts'

/** A repair that has been tried in memory, and adds no finding. */
export interface ProvenRepair extends Repair {
  /** Writes every file, or none. */
  commit(): void
}

/** A site under repair, with its findings as they stand. */
export class Workbench {
  private constructor(
    private readonly target: Target,
    public state: SiteState,
    public findings: RawFinding[],
  ) {}

  static async open(target: Target): Promise<Workbench> {
    const { state } = target
    const { findings } = await state.findings()
    state.store.save()
    return new Workbench(target, state, findings)
  }

  /** Those with a link that may be changed. */
  get causes(): Cause[] {
    const { site } = this.state
    return causesOf(this.findings.filter(({ file }) => this.holds(file) && !reasonToLeave(site, file)))
  }

  linksTo(url: string): PlacedLink[] {
    return linksTo(this.state, url, this.findings).filter(({ at }) => this.holds(at.file))
  }

  async replace(old: string, url: string): Promise<ProvenRepair> {
    const goal = await goalAt(this.state, url)
    return this.prove(await retarget(this.linksTo(old), goal, old))
  }

  /** `old` is the URL of a lost anchor of `page`. */
  async alias(old: string, page: Page, heading: Part): Promise<ProvenRepair> {
    const step = aliasStep(this.state, page, heading, splitUrl(old).fragment)
    // Once its anchor is there, a link that comes through a redirect would be reported for that.
    const redirected = this.linksTo(old).filter(({ readings: [link] }) => link.resolution.hops.length > 0)
    const { steps, notes } = await retarget(redirected, resolveUrl(this.state, old), old)
    return this.prove({ steps: [step, ...steps], notes })
  }

  /** Checks the site as the repair would leave it. A step that would bring a new finding to its own line is left out. */
  async prove({ steps, notes }: Repair): Promise<ProvenRepair> {
    if (steps.length === 0) return { steps, notes, commit: () => undefined }
    const { site } = this.state
    const changes = new ChangeSet(site.root, new OverlayFs())
    const edits = steps.flatMap((step) => step.edits)
    for (const [file, own] of groupBy(edits, ({ at }) => at.file)) changes.edit(file, own)
    const texts = changes.planned.texts.map(
      ({ file, after }) =>
        [site.sources.disk.realPlace(site.sources.pathOf(file)), Buffer.from(after)] as const,
    )
    const after = await this.target.project.load({ disk: new OverlayFs(new Map(texts)) })
    const { findings } = await after.findings()
    const added = unmatched(
      findings,
      describeFindings(findings, after.site),
      describeFindings(this.findings, site),
    )
    const [first] = added
    if (!first) {
      const commit = (): void => {
        changes.commit()
        ;[this.state, this.findings] = [after, findings]
      }
      return { steps, notes, commit }
    }

    const harms = steps.map(({ at }) => added.find(({ file, line }) => file === at.file && line === at.line))
    if (harms.every((harm) => !harm))
      throw new UserError(
        `this would bring a new finding to ${first.file}:${first.line}, so nothing was changed: ${first.message}`,
      )
    return this.prove({
      steps: steps.filter((_, index) => !harms[index]),
      notes: [...notes, ...harms.flatMap((harm) => (harm ? leftNote(harm, `then ${harm.message}`) : []))],
    })
  }

  private holds(file: string): boolean {
    return this.target.within?.some((path) => isInside(path, this.state.site.sources.pathOf(file))) ?? true
  }
}
