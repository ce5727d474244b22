import type { ExampleFiles } from '../rule.ts'

/** A redirects file for a rule's examples. The first rule is on line 2. */
export function redirectsFile(...pairs: Array<[source: string, destination: string]>): ExampleFiles {
  const lines = pairs.map(
    ([source, destination]) => `  { source: '${source}', destination: '${destination}', permanent: true },\n`,
  )
  return { 'redirects.js': `module.exports = [\n${lines.join('')}]\n` }
}

export const installPage: ExampleFiles = { 'content/docs/install.mdx': '## Requirements\n' }
