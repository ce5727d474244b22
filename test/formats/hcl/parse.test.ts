import { parse as officialParse } from '@cdktn/hcl2json'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { readHcl } from '../../../src/check/examples/hcl-example.ts'
import { attempt, SyntaxFailure } from '../../../src/formats/hcl/syntax/failure.ts'
import { parseFile } from '../../../src/formats/hcl/syntax/parse.ts'
import { hclFile, mutated } from './generate.ts'

const accepts = (source) => !(attempt(() => parseFile(source)) instanceof SyntaxFailure)

// Its conversion to JSON refuses some valid files, and says so in other words.
const officialAccepts = (source) =>
  officialParse('example.tf', source).then(
    () => true,
    (error) => !error.message.startsWith('parse config'),
  )

describe('against the official parser', () => {
  test('both accept generated files', async () => {
    const property = fc.asyncProperty(hclFile, async (source) => {
      expect([accepts(source), await officialAccepts(source)]).toEqual([true, true])
    })
    await fc.assert(property, { seed: 1, numRuns: 500 })
  })

  test('both judge mutated files alike, and tolerance refuses nothing valid', async () => {
    const verdicts = { true: 0, false: 0 }
    const property = fc.asyncProperty(mutated(hclFile), async (source) => {
      const valid = await officialAccepts(source)
      verdicts[valid]++
      expect(accepts(source)).toBe(valid)
      if (valid) expect(readHcl(source).finding).toBeUndefined()
    })
    await fc.assert(property, { seed: 2, numRuns: 3000 })
    expect(Math.min(verdicts.true, verdicts.false)).toBeGreaterThan(500)
  })
})

test('nodes carry their place in the source', () => {
  const source = '# note\nroom "lab" west {\n  größe = max(1, 2) + 3\n}\n'
  const [block] = parseFile(source)
  const textOf = ({ start, end }) => source.slice(start, end)
  expect(block).toMatchObject({ name: 'room', labels: ['lab', 'west'] })
  expect(textOf(block)).toBe(source.slice(7, -1))
  expect(textOf(block.body[0])).toBe('größe = max(1, 2) + 3')
  expect(textOf(block.body[0].value.left)).toBe('max(1, 2)')
})
