import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'

const temmlFile = (name: string): Buffer =>
  readFileSync(createRequire(import.meta.url).resolve(`temml/dist/${name}`))

let rules: string | undefined

/** The styles that even out browsers' MathML. They travel in the article, so no other page pays for them. */
export function formulaStyles(html: string): string {
  rules ??= String(temmlFile('Temml-Local.css'))
    .replace(/\/\*.*?\*\/|@font-face\s*\{[^}]*\}/gs, '')
    .replace(/\s+/g, ' ')
    .replace(/ ?([{};]) ?/g, '$1')
    .replace(/[<>](?=[^"{}]*"\))/g, encodeURIComponent)
  // Only script capitals and primes need the small font.
  const font = /class="[^"]*(?:mathscr|tml-prime)/.test(html)
    ? `@font-face{font-family:Temml;src:url(data:font/woff2;base64,${temmlFile('Temml.woff2').toString('base64')})}`
    : ''
  return `<style>${font}${rules}</style>`
}
