import { posix } from 'node:path'
import type { Sources } from '../../base/files/sources.ts'
import { entities } from '../../base/runtime/late-imports.ts'
import { decodeUrlPart, splitUrl } from '../../base/text/url.ts'
import { withoutCode } from '../../formats/markdown/spans.ts'
import { mediaFile } from '../../site/contract/tree.ts'
import type { Release } from '../../site/model/model.ts'

/** The URLs of a link, a definition or an attribute. */
const linkUrls =
  /(?:\]\(\s*|^[ \t>]*\[[^\]\n]+\]:\s*)(?:<([^>\n]+)>|((?:[^\s()]|\([^\s()]*\))+))|\b(?:(?:href|src|poster)\s*=\s*|require\(|from (?=.+\.(?:png|jpe?g|gif|svg|webp|avif|mp4|webm)["']))["']([^"'\n]+)|\bsrcset=["']([^"']+)|\b(?:href|src|poster)\s*=\s*([^\s"'=<>`]+)/gim
const archive = /\.(?:zip|t?gz|xz|bz2|jar|docx?|xlsx?|pptx?)$/i

/**
 * Adds to a release's assets the files that its pages link to, so that the export has a copy to lead to.
 * It reads the text and not the parsed pages, so that the preview can start without parsing them.
 */
export function addLinkedFiles(
  release: Release,
  sources: Sources,
  copyable: (path: string, fromFile: string) => string | undefined,
): void {
  const known = new Set([...release.assets.values(), ...release.pages.map(({ file }) => file)])
  for (const from of [...release.pages.map(({ file }) => file), ...release.partials]) {
    const text = withoutCode(sources.text(from) ?? '', () => false)
    for (const [, angled, plain, quoted, set, bare] of text.matchAll(linkUrls)) {
      const markdown = (angled ?? plain)?.replace(/\\([!-/:-@[-`{-~])/g, '$1')
      for (const written of set?.split(/[\s,]+/) ?? [markdown ?? quoted ?? bare ?? '']) {
        const url = written.includes('&') ? entities().decodeHTMLStrict(written) : written
        const path = /^(?:[a-z][a-z\d+-]*:|\/\/)/i.test(url) ? '' : decodeUrlPart(splitUrl(url).path)
        const file = path && copyable(path, from)
        if (!file || known.has(file)) continue
        known.add(file)
        if (sources.boundaryOf(file).access(sources.pathOf(file)) !== 'open') continue
        const copy = copyPathOf(file)
        release.assets.set(copy, file)
        // Links lead to a text file by its own name. The doubled ending stays, as it is a released URL.
        const ownName = copy.replace(/(?<=\.txt)\.txt$/, '')
        if (!release.assets.has(ownName)) release.assets.set(ownName, file)
      }
    }
  }
}

/** Hosts refuse hidden folders. Source is served as text, so that a browser shows it and never runs it. */
function copyPathOf(file: string): string {
  const path = posix.normalize(file).replace(/(?<=^|\/)\.+/g, (dots) => '_'.repeat(dots.length))
  return `/_files/${path}${mediaFile.test(file) || archive.test(file) ? '' : '.txt'}`
}
