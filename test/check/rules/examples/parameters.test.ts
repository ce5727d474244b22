import { expect, test } from 'vitest'
import { findingsIn, siteOf } from '../../../support/checks.ts'

const hcl = (source) => `\`\`\`hcl\n${source}\n\`\`\`\n`
const reference = (groups, ...names) =>
  `<Placement groups={${JSON.stringify(groups)}} />\n\n## Parameters\n\n${names.map((name) => `- \`${name}\` \`(string)\` - Text.\n`).join('')}`

const pages = {
  'content/docs/plan/room.mdx': `${reference(['room'], 'floor')}\n### \`door\` parameters\n\n- \`width\` - Text.\n`,
  'content/docs/plan/sensor.mdx': reference([['room', 'sensor']], 'interval', 'unit'),
  'content/docs/plan/labels.mdx': `${reference(['room', 'labels'])}Any names.\n\n## Common ones\n\n- \`owner\` - Text.\n`,
  'content/docs/hub/sensor.mdx': reference(['hub', 'sensor'], 'address'),
  'content/docs/hub/store/index.mdx': reference(['hub', 'store'], 'name'),
  'content/docs/hub/store/disk.mdx': '- `path` - Text.\n',
}

async function warnings(source, { file = 'content/docs/guide.mdx', files = {} } = {}) {
  const findings = await findingsIn(siteOf({ ...pages, ...files, [file]: hcl(source) }))
  return findings.filter(({ rule }) => rule === 'undocumented-parameter')
}

test('names the attribute, its place and the nearest parameter', async () => {
  expect(await warnings('room {\n  sensor {\n    intervl = 1\n  }\n}')).toMatchObject([
    {
      file: 'content/docs/guide.mdx',
      line: 11,
      column: 5,
      target: 'intervl',
      suggestion: 'did you mean interval?',
    },
  ])
})

test.each([
  [
    'blocks that share a name',
    'room { sensor { address = 1 } }\nhub { sensor { address = 1, unit = 2 } }',
    ['address', 'unit'],
  ],
  ['a lone block that fits either page', 'sensor { address = 1 }\nsensor { unit = 1 }', []],
  ['a lone block that mostly fits', 'sensor { unit = 1, colour = 2 }', ['colour']],
  ['a lone block of another program', 'sensor { policy = "read" }', []],
  ['free-form blocks', 'room {\n  labels { any = 1 }\n  config { sensor { any = 1 } }\n}', []],
  ['a block written as an attribute', 'room { labels = { any = 1 } }', []],
  ['a block described under a heading', 'room { door { width = 1, height = 2 } }', ['height']],
  ['variants below an index page', 'hub { store "disk" { path = 1, size = 2 } }', ['size']],
  ['dynamic blocks', 'room {\n dynamic "sensor" {\n for_each = []\n content { size = 1 }\n }\n}', ['size']],
  ['levels hidden by an ellipsis', 'room {\n  ...\n    unit = 1\n  size = <SIZE>\n}', ['size']],
])('%s', async (_, source, targets) => {
  expect((await warnings(source)).map(({ target }) => target)).toEqual(targets)
})

test('a lone block beside its reference page is held to that page', async () => {
  expect(await warnings('sensor { policy = 1 }', { file: 'content/docs/hub/setup.mdx' })).toMatchObject([
    { message: 'policy is not a documented parameter of hub > sensor' },
  ])
})

test('examples.freeForm exempts a block', async () => {
  const files = { 'plumbdoc.config.json': '{ "examples": { "freeForm": ["sensor"] } }' }
  expect(await warnings('room { size = 1, sensor { any = 1 } }', { files })).toMatchObject([
    { target: 'size' },
  ])
})
