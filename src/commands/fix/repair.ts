import type { Edit } from '../../base/finding.ts'
import { printable } from '../../base/terminal.ts'
import type { Location } from '../../base/text/location.ts'
import { type PlacedLink, reasonToLeave } from './placed-links.ts'

/** What is done about one link, or to one heading. Its edits are made together or not at all. */
export interface Step {
  at: Location
  edits: Edit[]
  /** For the person who asked. */
  summary: string
}

export interface Repair {
  steps: Step[]
  /** What was left undone, and why. */
  notes: string[]
}

/** Takes a step for each link that may be changed. `stepFor` gives a reason in words where it has none. */
export async function repairEach(
  links: PlacedLink[],
  stepFor: (link: PlacedLink) => Promise<Omit<Step, 'at'> | string>,
): Promise<Repair> {
  const repair: Repair = { steps: [], notes: [] }
  for (const link of links) {
    const { at, state, readings } = link
    const isGenerated = readings.some(({ page }) => page?.isGenerated)
    const step =
      reasonToLeave(state.site, at.file) ?? (isGenerated ? 'its page is generated' : await stepFor(link))
    if (typeof step === 'string') repair.notes.push(leftNote(at, step))
    else if (step.edits.length > 0) repair.steps.push({ ...step, at })
  }
  return repair
}

export function leftNote({ file, line }: Location, reason: string): string {
  return `${file}:${line}: left as it is: ${reason}`
}

export function summaryOf({ steps }: Repair): string[] {
  return steps.map(({ at, summary }) => printable(`${at.file}:${at.line}: ${summary}`))
}
