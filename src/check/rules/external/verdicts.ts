import type { PendingFinding } from '../../../base/finding.ts'
import type { Verdict } from '../../external/verdict.ts'
import type { SiteReader } from '../../reading/site-reader.ts'
import type { Rule } from '../rule.ts'

const findingsOfRun = new WeakMap<SiteReader, Promise<PendingFinding[]>>()

/** One request decides among all the external rules, so they share it, and each reports the verdicts that are its own. */
export function reportsVerdicts(id: Verdict['rule']): Pick<Rule, 'keepsLink' | 'checkSite'> {
  return {
    keepsLink: ({ resolution: { destination } }) =>
      destination.kind === 'external' || destination.kind === 'outside',
    async checkSite(context): Promise<void> {
      const findings =
        findingsOfRun.get(context.reader) ??
        import('./requests.ts').then(({ requestExternalLinks }) => requestExternalLinks(context))
      findingsOfRun.set(context.reader, findings)
      for (const finding of await findings) if (finding.rule === id) context.report(finding)
    },
  }
}
