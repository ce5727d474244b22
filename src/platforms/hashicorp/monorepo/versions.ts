import type { FindingText } from '../../../base/finding.ts'
import type { ProductVersion } from '../../../site/model/model.ts'

const versionName = /^(v?\d[\w.-]*)(?: *\((.*)\))?$/
const stages = ['alpha', 'beta', 'rc']
const dated = /^v?\d{6}-\d+$/

/** Whether a URL segment has the form of a version, whether or not there is one of that name. */
export function looksLikeVersion(segment: string): boolean {
  return /^v?\d+(?:\.(?:\d+|x))+$/.test(segment) || dated.test(segment)
}

/** Orders by number, with `x` as 0, and puts date-style versions below all others. */
export function compareVersions(a: string, b: string): number {
  const numbersOf = (name: string): number[] => [
    dated.test(name) ? 0 : 1,
    ...(name.match(/\d+|x/g) ?? []).map((part) => Number(part) || 0),
  ]
  const [first, second] = [numbersOf(a), numbersOf(b)]
  for (let index = 0; index < Math.max(first.length, second.length); index++) {
    const difference = (first[index] ?? 0) - (second[index] ?? 0)
    if (difference !== 0) return difference
  }
  return 0
}

/** A product's versions, newest first, from the names in its folder. `refuse` is told of those that cannot be used. */
export function versionsAmong(
  product: string,
  folders: string[],
  refuse: (folder: string, text: FindingText) => void,
): ProductVersion[] {
  const found = new Map<string, { label: string; stage: string | undefined }>()
  for (const label of folders) {
    const [, name, stage] = versionName.exec(label) ?? []
    if (name === undefined) continue
    if (stage !== undefined && !stages.includes(stage)) {
      refuse(label, {
        message: `"${stage}" is not a stage, so the version ${name} is left out`,
        suggestion: "end the folder's name in (alpha), (beta) or (rc), or in no stage",
      })
    } else if (found.has(name)) {
      refuse(label, {
        message: `the folder ${found.get(name)?.label} is version ${name} too, so this one is left out`,
        suggestion: 'remove one of the two',
      })
    } else found.set(name, { label, stage })
  }
  const ordered = [...found].sort(([a], [b]) => compareVersions(b, a))
  const latest = ordered.find(([, { stage }]) => stage === undefined) ?? ordered[0]
  return ordered.map(([name, { label }]) => ({
    id: `${product}@${name}`,
    name,
    label,
    isLatest: name === latest?.[0],
  }))
}
