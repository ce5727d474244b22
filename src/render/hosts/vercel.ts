import type { RedirectRule } from '../../formats/redirects/rule.ts'
import { type HostInput, type HostOutput, noteOn, placementNotes } from './host.ts'

const maxRules = 2048

/** Vercel takes Next.js's rules as they are, but minds case and trailing slashes. */
export function vercel({ rules, basePath }: HostInput): HostOutput {
  // `trailingSlash: false` takes the slash off a request before the rules see it.
  const config = { cleanUrls: true, trailingSlash: false, redirects: rules.slice(0, maxRules).map(entryOf) }
  const pastLimit = `is past Vercel's limit of ${maxRules} rules; the browser applies it instead`
  return {
    files: { 'vercel.json': `${JSON.stringify(config, null, 2)}\n` },
    notes: [
      ...placementNotes('vercel.json', basePath),
      ...rules.slice(maxRules).map((rule) => noteOn(rule, pastLimit)),
    ],
  }
}

function entryOf({ source, destination, status, conditions }: RedirectRule): object {
  return {
    source: source.replace(/(?<=[^\\])\/$/, '').replace(/[^!-~]+/g, encodeURI),
    destination,
    ...(status === 307 || status === 308 ? { permanent: status === 308 } : { statusCode: status }),
    ...conditions,
  }
}
