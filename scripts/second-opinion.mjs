// Crawls a served site with broken-link-checker, which shares no code with plumbdoc.
import blc from 'broken-link-checker'

/** Resolves to the broken links, and how many pages and links were looked at. No other site is requested. */
export function secondOpinion(url, excludedKeywords = []) {
  const result = { broken: [], pages: 0, links: 0 }
  const options = { excludeExternalLinks: true, filterLevel: 2, maxSocketsPerHost: 8, excludedKeywords }
  return new Promise((resolve, reject) => {
    const checker = new blc.SiteChecker(options, {
      link({ broken, brokenReason, base, url: { original, resolved } }) {
        result.links++
        if (broken)
          result.broken.push({ page: base.resolved, target: original, url: resolved, reason: brokenReason })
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
