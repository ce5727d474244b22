import { plural } from '../../base/terminal.ts'
import { hrefOf } from '../../base/text/url.ts'
import { redirectGraph } from '../../formats/redirects/graph.ts'
import type { RedirectRule } from '../../formats/redirects/rule.ts'
import type { Site } from '../../site/model/model.ts'
import { notFoundScript } from './browser-redirects.ts'
import { withDirectDestination } from './direct-destination.ts'
import { formatManifest, manifestFile } from './manifest.ts'
import { outPathOf, pageFilesOf, stubs } from './stubs.ts'
import { deployTargets, type HostTarget } from './targets.ts'

export type { HostTarget } from './targets.ts'

export interface RedirectFilesInput {
  site: Pick<Site, 'basePath' | 'redirects'> & Partial<Pick<Site, 'pages'>>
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

const ownNotFoundPage = "the site's own 404.html replaces the one that applies redirects"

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
  const inNotFoundPage = unconditional.filter((rule) => !stubbed.has(rule))
  const lost = taken('404.html') ? inNotFoundPage : []
  if (target) {
    const isPage = (path: string): boolean => {
      const outPath = outPathOf(path, basePath)
      return outPath !== undefined && pageFilesOf(outPath).some(taken)
    }
    const leaveOut = (rule: RedirectRule, remark: string): void => {
      const isLost = lost.some(({ written }) => written === rule.written)
      const fallback = isLost ? `it is lost, because ${ownNotFoundPage}` : 'the browser applies it instead'
      notes.push(noteOn(rule, `${remark}; ${rule.conditional ? 'it is left out' : fallback}`))
    }
    const host = deployTargets[target]({
      rules: rules.map((rule) => withDirectDestination(rule, matcher, { basePath, taken })),
      basePath,
      isPage,
      pagePaths: site.pages?.map(({ route }) => hrefOf(basePath, route)) ?? [],
      leaveOut,
    })
    notes.push(...host.notes)
    for (const [name, text] of Object.entries(host.files)) {
      if (!taken(name)) files.set(name, text)
      else if (text) notes.push(`the site has its own ${name}, so the one for ${target} is not written`)
    }
  } else {
    notes.push(...rules.filter((rule) => rule.conditional).map(needsServer))
    const others =
      lost.length > 1 ? `, as ${lost.length > 2 ? 'are' : 'is'} ${plural(lost.length - 1, 'other rule')}` : ''
    if (lost[0])
      notes.push(
        noteOn(
          lost[0],
          `is lost${others}, because ${ownNotFoundPage}; remove that file, or name a host with --target`,
        ),
      )
  }
  return { files, notes, notFoundScript: notFoundScript(inNotFoundPage) }
}

function needsServer(rule: RedirectRule): string {
  return noteOn(rule, 'has conditions, which only --target vercel can apply; it is left out')
}

function noteOn({ sourceAt, written }: RedirectRule, remark: string): string {
  return `${sourceAt.file}:${sourceAt.line}: ${written.source} ${remark}`
}
