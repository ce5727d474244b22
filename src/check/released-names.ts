import type { PageFacts } from '../page/tree/facts.ts'
import type { Release } from '../site/model/model.ts'

/** A site's own rules may know the `findings` of a page or a release as `faults`. */
export function withReleasedNames(holder: PageFacts | Release): void {
  if (!Object.hasOwn(holder, 'faults')) Object.defineProperty(holder, 'faults', { value: holder.findings })
}
