import { withServer } from '../cli-process.mjs'
import { timePlumbdoc, timeProgram } from './measure.mjs'
import { commandOf, installPeer } from './peers.mjs'

const loopbackOnly = new URL('../loopback-only.mjs', import.meta.url).href

/** Both crawl the same served export, eight requests at a time, with external links off. */
export function measureCrawl({ site, out }, results, withPeers) {
  return withServer(['serve', site, '--out', out], async (url) => {
    await results.take('crawl: plumbdoc', async () => {
      const sample = await timePlumbdoc('crawl', url, '--format', 'json')
      return { ...sample, detail: `${/"pages": (\d+)/.exec(sample.output)?.[1]} pages` }
    })
    if (!withPeers) return
    const flags = ['--recursive', '--exclude-external', '--filter-level', '2', '--host-requests', '8']
    // It exits 1 when it finds a broken link.
    const succeeded = (_status, output) => /^Finished! \d+ links found/m.test(output)
    await results.take(
      'crawl: broken-link-checker',
      async (command) => {
        const sample = await timeProgram(
          [process.execPath, '--import', loopbackOnly, command, url, ...flags],
          { succeeded },
        )
        return {
          ...sample,
          detail: `${sample.output.match(/^Getting links from: \S+(?<!\.\w{2,3})$/gm)?.length} pages`,
        }
      },
      () => commandOf(installPeer('broken-link-checker'), 'broken-link-checker'),
    )
  })
}
