import { expect, test } from 'vitest'
import { secondOpinion } from '../../../scripts/second-opinion.mjs'
import { cli } from '../../support/cli.ts'
import { noProxy, redirect, startHost, status } from '../external/support.ts'

test('everything that broken-link-checker finds, the crawl finds too', async () => {
  const sidebar = '<nav><a href="/">Home</a> <a href="/guide/">Guide</a> <a href="/retired">Retired</a></nav>'
  const { url } = await startHost({
    '/': `<link rel="stylesheet" href="/lost.css"><script src="/lost.js"></script>${sidebar}<img src="/lost.png">
      <a href="/old">Old</a> <a href="/failing">Failing</a> <a href="/members">Members</a> <a href="/guide/#nowhere">Guide</a>`,
    '/guide/': `${sidebar}<a href="deep">Deep</a> <a href="../typo">Typo</a> <iframe src="/frame"></iframe>
      <video poster="poster.jpg"><source src="clip.mp4"></video><map><area href="/region"></map>`,
    '/guide/deep': '<base href="/v2/"><a href="deep">Again</a><img srcset="/wide.png 2x">',
    '/old': redirect(301, '/older'),
    '/failing': status(500),
    '/members': status(403),
  })
  const theirs = new Set((await secondOpinion(`${url}/`)).broken.map(({ target }) => target))
  const { stdout } = await cli(['crawl', url, '--format', 'json'], { env: noProxy })
  const ours = new Set(JSON.parse(stdout).findings.map(({ target }) => target))

  expect(theirs.size).toBe(13)
  expect([...theirs].filter((target) => !ours.has(target))).toEqual([])
  expect([...ours].filter((target) => !theirs.has(target))).toEqual(['/guide/#nowhere', '/wide.png'])
})

test.each(['http', 'https'])('the second opinion follows no %s redirect off the site', async (scheme) => {
  // Nothing listens at this other loopback address, so a connection to it would be a broken link.
  const { url } = await startHost({
    '/': '<a href="/out">Out</a>',
    '/out': redirect(301, `${scheme}://127.0.0.2:1/`),
  })
  expect(await secondOpinion(`${url}/`)).toMatchObject({ broken: [], links: 1 })
})
