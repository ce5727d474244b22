import { join } from 'node:path'
import { coldCheck, remarkConfig } from './check.mjs'
import { copyFiles, listFiles, writeFiles } from './files.mjs'
import { timeProgram } from './measure.mjs'
import { commandOf, peerProject } from './peers.mjs'

/** A provider's repository is plain Markdown already, so both checkers read the same files. */
export async function measureProvider({ scratch, provider }, results, withPeers) {
  const site = join(scratch, 'provider')
  copyFiles(provider, site, listFiles(provider))
  await results.take('provider, cold check: plumbdoc', () => coldCheck(site, join(scratch, 'provider-cache')))
  if (!withPeers) return
  await results.take(
    'provider, cold check: remark-validate-links',
    ({ modules, project }) =>
      timeProgram([process.execPath, commandOf(modules, 'remark-cli'), 'docs', '--quiet', '--no-stdout'], {
        cwd: project,
      }),
    () => {
      const peer = peerProject('remark-validate-links')
      const docs = join(
        site,
        listFiles(site).some((file) => file.startsWith('website/docs/')) ? 'website/docs' : 'docs',
      )
      writeFiles(peer.project, { '.remarkrc.json': JSON.stringify(remarkConfig) })
      copyFiles(docs, join(peer.project, 'docs'), listFiles(docs))
      return peer
    },
  )
}
