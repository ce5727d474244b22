import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { coldCheck, remarkConfig } from './check.mjs'
import { copyFiles, listFiles, writeFiles } from './files.mjs'
import { lycheeOn } from './lychee.mjs'
import { timeProgram } from './measure.mjs'
import { commandOf, peerProject } from './peers.mjs'

/** A provider's repository is plain Markdown already, so all the checkers read the same files. */
export async function measureProvider({ scratch, provider }, results, withPeers) {
  const site = join(scratch, 'provider')
  copyFiles(provider, site, listFiles(provider))
  const docs = join(
    site,
    listFiles(site).some((file) => file.startsWith('website/docs/')) ? 'website/docs' : 'docs',
  )
  // Its pages link to one another as terraform.io served them.
  const [urlPath = 'docs'] =
    /docs\/providers\/\w+/.exec(
      listFiles(docs)
        .map((file) => readFileSync(join(docs, file)))
        .join(),
    ) ?? []
  await results.takeInTurn([
    ['provider, cold check: plumbdoc', () => coldCheck(site, join(scratch, 'provider-cache'))],
    ...(withPeers
      ? [lycheeOn('provider, cold check', join(scratch, 'provider-lychee'), { pages: docs, urlPath })]
      : []),
  ])
  if (!withPeers) return
  await results.take(
    'provider, cold check: remark-validate-links',
    ({ modules, project }) =>
      timeProgram([process.execPath, commandOf(modules, 'remark-cli'), 'docs', '--quiet', '--no-stdout'], {
        cwd: project,
      }),
    () => {
      const peer = peerProject('remark-validate-links')
      writeFiles(peer.project, { '.remarkrc.json': JSON.stringify(remarkConfig) })
      copyFiles(docs, join(peer.project, 'docs'), listFiles(docs))
      return peer
    },
  )
}
