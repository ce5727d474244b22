import type { PendingFinding } from '../../../base/finding.ts'
import type { CheckedLink } from '../../../page/links/resolution.ts'
import type { Verdict } from '../../external/verdict.ts'
import type { SiteContext } from '../rule.ts'

const findingsByLinks = new WeakMap<CheckedLink[], Promise<PendingFinding[]>>()

/** One request decides among all the external rules, so they share it, and each reports the verdicts that are its own. */
export function reportVerdicts(id: Verdict['rule']): (context: SiteContext) => Promise<void> {
  return async (context) => {
    const findings =
      findingsByLinks.get(context.links) ??
      import('./requests.ts').then(({ requestExternalLinks }) => requestExternalLinks(context))
    findingsByLinks.set(context.links, findings)
    for (const finding of await findings) if (finding.rule === id) context.report(finding)
  }
}
