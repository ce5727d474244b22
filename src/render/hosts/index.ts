import { redirectGraph } from '../../formats/redirects/graph.ts'
import type { RedirectRule } from '../../formats/redirects/rule.ts'
import type { Site } from '../../site/model/model.ts'
import { notFoundScript } from './browser-redirects.ts'
import { cloudflare } from './cloudflare.ts'
import { githubPages } from './github-pages.ts'
import { type Host, noteOn } from './host.ts'
import { formatManifest, manifestFile } from './manifest.ts'
import { netlify } from './netlify.ts'
import { nginx } from './nginx.ts'
import { outPathOf, pageFilesOf, stubs } from './stubs.ts'
import type { HostTarget } from './targets.ts'
import { vercel } from './vercel.ts'

export { type HostTarget, hostTargets } from './targets.ts'

const hosts: Record<HostTarget, Host> = { netlify, cloudflare, vercel, nginx, 'github-pages': githubPages }

export interface RedirectFilesInput {
  site: Pick<Site, 'basePath' | 'redirects'>
  target?: HostTarget | undefined
  /** Whether the export has a file of its own at this path from `out/`. */
  taken(outPath: string): boolean
}

export interface RedirectFiles {
  /** By path from `out/`: the stubs, the host's files and the manifest. None of them is `taken`. */
  files: Map<string, string>
  /** To be inlined in `404.html`. */
  notFoundScript: string
  notes: string[]
}

/** Everything that makes a static export redirect. */
export function redirectFiles({ site, target, taken }: RedirectFilesInput): RedirectFiles {
  const { basePath, redirects } = site
  const { matcher, nodes } = redirectGraph(redirects)
  const looping = nodes.filter(({ trips }) => trips.length > 0 && trips.every((trip) => trip.loops))
  const useless = new Set([...looping, ...nodes.filter((node) => node.shadowedBy)].map((node) => node.rule))
  const rules = redirects.filter((rule) => !useless.has(rule))
  const unconditional = rules.filter((rule) => !rule.conditional)
  const notes = looping.map(({ rule }) => noteOn(rule, 'loops, and is left out of the export'))

  const { files, stubbed } = stubs({ rules: unconditional, matcher, basePath, taken })
  files.set(manifestFile, formatManifest(site))
  if (target) {
    const isPage = (path: string): boolean => {
      const outPath = outPathOf(path, basePath)
      return outPath !== undefined && pageFilesOf(outPath).some(taken)
    }
    const host = hosts[target]({ rules, basePath, isPage })
    notes.push(...host.notes)
    for (const [name, text] of Object.entries(host.files)) {
      if (!taken(name)) files.set(name, text)
      else if (text) notes.push(`the site has its own ${name}, so the one for ${target} is not written`)
    }
  } else {
    notes.push(...rules.filter((rule) => rule.conditional).map(needsServer))
  }
  return { files, notes, notFoundScript: notFoundScript(unconditional.filter((rule) => !stubbed.has(rule))) }
}

function needsServer(rule: RedirectRule): string {
  return noteOn(rule, 'has conditions, which only --target vercel can apply; it is left out')
}
