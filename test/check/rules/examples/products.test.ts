import { expect, test } from 'vitest'
import { brief, findingsIn } from '../../../support/checks.ts'
import { makeMonorepo, terraform, vault } from '../../../support/monorepo.ts'

const example = '```hcl\nroom {\n  sensor {\n    intervall = 1\n  }\n}\n```'
const reference = "<Placement groups={['room', 'sensor']} />\n\n- `interval` `(string)` - How often."

test("one product's examples are not held to another's reference pages", async () => {
  const root = makeMonorepo({
    [`${vault}/content/docs/index.mdx`]: `${example}\n\n${reference}`,
    [`${terraform}/docs/cli/init.mdx`]: example,
  })
  expect((await findingsIn(root)).map(brief)).toEqual([
    `undocumented-parameter ${vault}/content/docs/index.mdx:11`,
  ])
})
