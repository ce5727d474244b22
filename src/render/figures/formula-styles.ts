import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { distFolder } from '../../base/runtime/package-paths.ts'

const read = (name: string): Buffer => readFileSync(join(distFolder, 'figures', name))

/** The styles that even out browsers' MathML. They travel in the article, so no other page pays for them. */
export function formulaStyles(html: string): string {
  // Only script capitals and primes need the small font.
  const font = /class="[^"]*(?:mathscr|tml-prime)/.test(html)
    ? `@font-face{font-family:Temml;src:url(data:font/woff2;base64,${read('formulas.woff2').toString('base64')})}`
    : ''
  return `<style>${font}${read('formulas.css')}</style>`
}
