import fc from 'fast-check'
import { expect, test } from 'vitest'
import { simpleFields, yamlFields } from '../../src/formats/front-matter/fields.ts'

const squeezed = (fields) =>
  Object.entries(fields).map(([key, value]) => [key, value.trim().replace(/\s+/g, ' ')])

test('whatever the quick reader accepts, it reads as the YAML parser does', () => {
  const text = fc.array(
    fc.constantFrom(
      'a',
      'Nomad',
      ' ',
      'é',
      ':',
      ': ',
      ' #',
      "'",
      '"',
      '\\',
      '-',
      '[',
      '*',
      '&',
      '\n',
      '\n  ',
      '\n   ',
      '\t',
    ),
    { maxLength: 4 },
  )
  const forms = [
    (t) => t,
    (t) => `x${t}`,
    (t) => `'${t}'`,
    (t) => `"${t}"`,
    (t) => `|-\n  x${t}`,
    (t) => `>\n  ${t}`,
    (t) => `2026-04-15T00:14:49${t}`,
    (t) => `>-\n  x\n# ${t}`,
    (t) => `x\n#${t}`,
    (t) => `|\n   x\n  ${t}`,
    (t) => `>\n x\n   ${t}`,
  ]
  const field = fc.tuple(
    fc.constantFrom('page_title', 'description', 'layout'),
    fc.constantFrom(...forms),
    text,
  )
  let accepted = 0
  fc.assert(
    fc.property(fc.array(field, { minLength: 1, maxLength: 2 }), (fields) => {
      const yaml = fields.map(([key, form, parts]) => `${key}: ${form(parts.join(''))}\n`).join('')
      const quick = simpleFields(yaml)
      if (!quick) return
      accepted++
      expect(squeezed(quick)).toEqual(squeezed(yamlFields(yaml)))
    }),
    { seed: 5, numRuns: 3000 },
  )
  expect(accepted).toBeGreaterThan(500)
})
