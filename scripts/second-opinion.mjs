// Crawls a served site with broken-link-checker, which shares no code with plumbdoc.
import blc from 'broken-link-checker'
import { leftMachine } from './loopback-only.mjs'

/** Resolves to the broken links, and how many pages and links were looked at. No other site is requested. */
export function secondOpinion(url) {
  const result = { broken: [], pages: 0, links: 0 }
  const options = { excludeExternalLinks: true, filterLevel: 2, maxSocketsPerHost: 8 }
  return new Promise((resolve, reject) => {
    const checker = new blc.SiteChecker(options, {
      link({ broken, brokenReason, base, url: { original } }) {
        result.links++
        if (broken && !brokenReason.includes(leftMachine))
          result.broken.push({ page: base.resolved, target: original, reason: brokenReason })
      },
      page(error) {
        if (!error) result.pages++
      },
      site: (error) =>
        error ? reject(new Error(`${url} cannot be crawled: ${error.message}`)) : resolve(result),
    })
    checker.enqueue(url)
  })
}
