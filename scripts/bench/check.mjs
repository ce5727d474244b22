import { join } from 'node:path'
import { editPage, remove, writeFiles } from './files.mjs'
import { lycheeOn } from './lychee.mjs'
import { timePlumbdoc, timeProgram } from './measure.mjs'
import { commandOf, installPeer, peerProject } from './peers.mjs'
import { plainFiles, withFileLinks } from './plain-markdown.mjs'

export const remarkConfig = {
  plugins: ['remark-frontmatter', 'remark-gfm', ['remark-validate-links', { repository: false }]],
}

export function coldCheck(site, cache, ...flags) {
  remove(cache, '.')
  return timePlumbdoc('check', site, '--cache-dir', cache, '--no-cache', ...flags)
}

export async function measureCheck({ scratch, site, basePath, pages, typicalPage }, results, withPeers) {
  const cache = join(scratch, 'check-cache')
  const recheck = () => {
    editPage(typicalPage.path)
    return timePlumbdoc('check', site, '--cache-dir', cache)
  }
  // It exits 1 for findings and for a crash alike, and only a crash prints a stack.
  const succeeded = (_status, output) =>
    /^Status: +(?:success|failure)/m.test(output) && !/^ +at .*:\d+/m.test(output)
  const hcContent = [
    'check, cold: hc-content',
    (command) => timeProgram([process.execPath, command, '--config', 'base-docs'], { cwd: site, succeeded }),
    () => commandOf(installPeer('hc-content'), '@hashicorp/platform-content-conformance'),
  ]
  const lychee = lycheeOn('check, cold', join(scratch, 'lychee'), {
    pages: join(site, 'content'),
    urlPath: basePath,
    publicFolder: join(site, 'public'),
  })
  await results.takeInTurn([
    ['check, cold: plumbdoc', () => coldCheck(site, cache)],
    ['check, after an edit: plumbdoc', recheck],
    ['check, one page, cold: plumbdoc', () => coldCheck(typicalPage.path, join(scratch, 'page-cache'))],
    ...(withPeers ? [hcContent, lychee] : []),
  ])
  if (!withPeers) return

  await results.take(
    'check, cold: remark-validate-links',
    ({ modules, project }) =>
      timeProgram([process.execPath, commandOf(modules, 'remark-cli'), 'docs', '--quiet'], { cwd: project }),
    () => {
      const peer = peerProject('remark-validate-links')
      writeFiles(peer.project, { '.remarkrc.json': JSON.stringify(remarkConfig) })
      writeFiles(join(peer.project, 'docs'), withFileLinks(plainFiles(pages)))
      return peer
    },
  )
}
