import { Sources } from '../../../src/base/files/sources.ts'
import { loadRedirects } from '../../../src/formats/redirects/load.ts'
import { makeSite } from '../../support/sites.ts'

/** A redirects file with one rule a line, from line 2. A rule is an object, or `'/from /to'`. */
export function redirectsJson(...rules) {
  const entries = rules.map((rule) => {
    if (typeof rule !== 'string') return rule
    const [source, destination] = rule.split(' ')
    return { source, destination, permanent: true }
  })
  return `[\n${entries.map((entry) => `  ${JSON.stringify(entry)}`).join(',\n')}\n]\n`
}

export const loadFile = (file, text) => loadRedirects(new Sources(makeSite({ [file]: text })), file)

export const loadRules = (...rules) => loadFile('redirects.json', redirectsJson(...rules))
