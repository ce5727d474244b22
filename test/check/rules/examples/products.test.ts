import { expect, test } from 'vitest'
import { undocumentedParameter } from '../../../../src/check/rules/examples/undocumented-parameter.ts'

const noteOf = (release, placements, attributes) => ({
  page: { release, version: '', file: `${release}/sensor.mdx`, section: 'docs' },
  note: {
    reference: { placements, names: ['interval'] },
    uses: [{ path: ['room', 'sensor'], file: `${release}/sensor.mdx`, attributes, blocks: [] }],
  },
})

test("one product's examples are not held to another's reference pages", () => {
  const targets = []
  undocumentedParameter.checkSite({
    site: { config: {}, releases: ['a', 'b'].map((id) => ({ id, version: '' })) },
    notes: [
      noteOf('a', [{ path: ['room', 'sensor'] }], [['own', 1, 1]]),
      noteOf('b', [], [['foreign', 1, 1]]),
    ],
    report: ({ target }) => targets.push(target),
  })
  expect(targets).toEqual(['own'])
})
