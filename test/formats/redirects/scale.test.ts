import fc from 'fast-check'
import { expect, test } from 'vitest'
import { boundedMatch } from '../../../src/formats/redirects/bounded-match.ts'
import { redirectGraph } from '../../../src/formats/redirects/graph.ts'
import { createMatcher } from '../../../src/formats/redirects/matcher.ts'
import { isQuick } from '../../../src/formats/redirects/pattern-cost.ts'
import { indexPatterns } from '../../../src/formats/redirects/pattern-index.ts'
import { regexpOf, sourceTokens } from '../../../src/formats/redirects/source-pattern.ts'
import { loadRules } from './support.ts'

test.each([
  ['/a/:rest*', true],
  ['/a/:v(r20(?:0[1-9]|1[0-2])-\\d{1}|\\d+\\.\\d+\\.x)/b/:rest*', true],
  ['/:a/:b/:c/:d/:e/:f/:g', true],
  ['/:p((?:a|aa)+)', false],
  ['/:p((?:a+){2,})', false],
  ['/:p(\\d+-?\\d+-?\\d+-?\\d+)', false],
  ['/:a*/:b*/:c*/:d*/x', false],
  [`/:p(${'a?'.repeat(30)})`, false],
])('%s needs no guard: %s', (source, quick) => {
  expect(isQuick(sourceTokens(source), 128)).toBe(quick)
})

test('a runaway pattern still gives its answer', () => {
  const match = boundedMatch(sourceTokens('/:p((?:a+)+)b/:q?'))
  expect(match(`/${'a'.repeat(500)}`)).toBeNull()
  expect(match('/aAb')).toEqual(['/aAb', 'aA', undefined])
})

test('a runaway pattern with a lookahead is stopped', () => {
  expect(boundedMatch(sourceTokens('/:p((?!x)(?:a+)+)b'))(`/${'a'.repeat(500)}`)).toBe('over limit')
})

test('a path meets only the patterns that could match it', async () => {
  const { rules } = await loadRules(...Array.from({ length: 300 }, (_, n) => `/docs/:v/t${n}/:p* /docs/new`))
  const patternsFor = indexPatterns(rules.map((rule, index) => ({ rule, index })))
  expect(patternsFor('/docs/v1/t7/a').map(({ index }) => index)).toEqual([7])
})

test('the index picks the rule that trying each in turn would', async () => {
  const pieces = ['/a', '/B', '/ab', '.x', '/:p', '/:p*', '/:p+', '/:p?', '/:p(a|b.*)', '{/a}?', '{b}?']
  const source = fc
    .array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 4 })
    .map((parts) => parts.map((part, at) => part.replace(':p', `:p${at}`)).join(''))
  const { rules } = await loadRules(
    ...fc.sample(source, { seed: 1, numRuns: 300 }).map((each) => `${each} /to`),
  )
  const path = fc.array(fc.constantFrom('/a', '/b', '/AB', '/a.x', '/c'), { minLength: 1, maxLength: 5 })
  fc.assert(
    fc.property(fc.shuffledSubarray(rules, { maxLength: 8 }), path, (some, segments) => {
      const url = segments.join('')
      const first = some.find((rule) => regexpOf(sourceTokens(rule.source)).test(url))
      expect(createMatcher(some).match(url)?.rule).toBe(first)
    }),
    { seed: 1, numRuns: 2000 },
  )
})

test.each(['/a/:p*', '/a/:p+', '/a//:p*'])(
  '%s matches without an expression as it does with one',
  (source) => {
    const tokens = sourceTokens(source)
    const path = fc
      .array(fc.constantFrom('/', '/a', '/A', 'b'), { maxLength: 6 })
      .map((parts) => parts.join(''))
    fc.assert(
      fc.property(path, (text) => {
        expect(boundedMatch(tokens)(text)?.slice()).toEqual(regexpOf(tokens).exec(text)?.slice())
      }),
      { seed: 1, numRuns: 500 },
    )
  },
)

test('only the rules asked for are explored, against all the others', async () => {
  const { rules } = await loadRules('/a /b', '/b /c')
  const { nodes } = redirectGraph(rules, ({ source }) => source === '/a')
  expect(nodes.map(({ trips }) => trips[0].stops)).toEqual([['/b', '/c']])
  expect(redirectGraph(rules).nodes).toHaveLength(2)
})
