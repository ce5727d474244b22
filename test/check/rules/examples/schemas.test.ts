import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { findProgram, findTofu } from '../../../../scripts/programs.mjs'
import { commitAll, findingsIn, siteOf } from '../../../support/checks.ts'
import { makeSite, writeFiles } from '../../../support/sites.ts'

const [required, optional, computed] = ['required', 'optional', 'computed'].map((need) => ({
  type: 'string',
  [need]: true,
}))
const server = {
  attributes: {
    name: required,
    size: optional,
    address: computed,
    zone: { ...optional, deprecated: true },
    tags: { type: ['map', 'string'], optional: true },
    routes: { type: ['list', ['object', { via: 'string' }]], optional: true },
    backup: {
      nested_type: { nesting_mode: 'single', attributes: { hour: required, keep: optional } },
      optional: true,
    },
    users: { nested_type: { nesting_mode: 'map', attributes: { shell: optional } }, optional: true },
  },
  block_types: { disk: { nesting_mode: 'list', block: { attributes: { gigabytes: required } } } },
}
const acme = {
  provider: { block: { attributes: { token: required } } },
  resource_schemas: { acme_server: { block: server } },
  data_source_schemas: { acme_image: { block: { attributes: { id: computed } } } },
}
const schema = JSON.stringify({ format_version: '1.0', provider_schemas: { 'example.com/acme/acme': acme } })
const hcl = (code) => `\`\`\`hcl\n${code}\n\`\`\`\n`
const withServer = (lines) => `resource "acme_server" "a" {\n  name = "a"\n${lines}\n}`
const brief = ({ severity, line, message }) => `${severity} ${line} ${message}`

function checked(files, only) {
  const dir = makeSite({ 'schema.json': schema, ...files })
  return findingsIn(dir, { schemas: [join(dir, 'schema.json')], only })
}

describe('example-schema', () => {
  const found = async (code, file = 'README.md') =>
    (await checked({ [file]: hcl(code) }, ['example-schema'])).map(brief)

  test.each([
    withServer('count = 2\nprovider = acme.b\nlifecycle {\nignore_changes = [size]\n}'),
    withServer('dynamic "disk" {\nfor_each = var.a\ncontent {\ngigabytes = disk.value\n}\n}'),
    withServer('tags = { any = 1 }\nbackup = { hour = 1 }\nusers = { ada = { shell = "sh" } }'),
    withServer('routes {\nvia = acme_server.b[0].disk[*].gigabytes\n}\nsize = acme_server.b.users.ada.shell'),
    withServer('size = [for acme_x in var.a : acme_x.b.c]'),
    'resource "acme_server" "a" {\n  # ...\n  size = 1\n}',
    'resource "acme_server" "a" {\n  size = 1\n  ...',
    'import {\n  to = acme_server.a\n}\nresource "acme_server" "a" {}',
    'resource "other_thing" "a" {\n  b = other_x.y.z\n}\nephemeral "acme_key" "a" {}',
    'provider "acme" {\n  alias = "b"\n}\nmoved {\n  from = acme_old.a\n}',
  ])('passes %j', async (code) => expect(await found(code)).toEqual([]))

  test.each([
    [withServer('sise = 1'), 'error 4 acme_server has no argument sise'],
    [withServer('address = 1'), 'error 4 address is a read-only attribute of acme_server'],
    [withServer('zone = 1'), 'warning 4 zone is deprecated in acme_server'],
    [withServer('disk {\ngigabyte = 1\n}'), 'error 5 acme_server > disk has no argument gigabyte'],
    [withServer('dynamic "nic" {\ncontent {}\n}'), 'error 4 acme_server has no block nic'],
    [withServer('disk = {}'), 'error 4 disk is a block, and not an argument, of acme_server'],
    [withServer('tags {\n}'), 'error 4 tags is an argument, and not a block, of acme_server'],
    [withServer('backup = { keep = 1 }'), 'error 4 acme_server > backup lacks its required argument hour'],
    [withServer('users = { ada = { home = 1 } }'), 'warning 4 acme_server > users has no argument home'],
    [withServer('size = "a${data.acme_image.a.name}"'), 'error 4 data acme_image has no attribute name'],
    [
      'resource "acme_server" "a" {\n  size = "#..."\n}',
      'error 2 acme_server lacks its required argument name',
    ],
    [
      'data "acme_server" "a" {}\nb = data.acme_server.a.id',
      'error 2 the acme provider has no data source acme_server',
    ],
    ['provider "acme" {\n  key = 1\n}', 'error 3 provider acme has no argument key'],
  ])('reports %j', async (code, finding) => expect(await found(code)).toEqual([finding]))

  test('gives the near name, and only warns in an upgrade guide', async () => {
    const [finding] = await checked({ 'upgrading.md': hcl(withServer('sise = 1')) }, ['example-schema'])
    expect(finding).toMatchObject({
      severity: 'warning',
      column: 1,
      length: 4,
      suggestion: 'did you mean size?',
    })
  })

  test('a cached page is judged once a schema is given, and again when the schema changes', async () => {
    const dir = makeSite({ 'README.md': hcl(withServer('cores = 1')), 'schema.json': schema })
    const options = { schemas: [join(dir, 'schema.json')], only: ['example-schema'] }
    expect(await findingsIn(dir, { only: options.only })).toEqual([])
    expect(await findingsIn(dir, options)).toHaveLength(1)
    writeFiles(dir, { 'schema.json': Buffer.from(`\uFEFF${schema.replace('"size"', '"cores"')}`, 'utf16le') })
    expect(await findingsIn(dir, options)).toEqual([])
  })

  test.each([{}, { 'redirects.js': 'module.exports = []' }])(
    '--since blames a committed schema for what it breaks, and takes an ignored one as it is',
    async (files) => {
      const site = {
        ...files,
        'plumbdoc.config.json': '{ "examples": { "schemas": ["schema.json"] } }',
        'schema.json': schema,
        'content/docs/index.mdx': hcl(withServer('size = 1')),
      }
      const afterChange = (dir) =>
        findingsIn(writeFiles(dir, { 'schema.json': schema.replace('"size"', '"cores"') }), { since: 'HEAD' })
      expect(await afterChange(commitAll(siteOf(site)))).toMatchObject([
        { rule: 'example-schema', target: 'size' },
      ])
      expect(await afterChange(commitAll(siteOf({ ...site, '.gitignore': 'schema.json' })))).toEqual([])
    },
  )

  test.each(['', '{', '[]', '{"format_version":"1.0"}', '{"provider_schemas":{"a":1}}'])(
    'refuses the file %j',
    (text) =>
      expect(checked({ 'README.md': '# A', 'schema.json': text })).rejects.toThrow(
        /schema\.json: this is not a provider schema.*terraform providers schema -json/,
      ),
  )
})

describe('reference-schema', () => {
  const provider = (list, others = { 'docs/data-sources/image.md': '# acme_image\n' }) => ({
    'docs/index.md': '# Acme Provider\n',
    'docs/resources/server.md': `# acme_server\n\n${list}`,
    ...others,
  })
  const found = async (...given) => (await checked(provider(...given), ['reference-schema'])).map(brief)

  test('reads a list that was written by hand', async () => {
    const list = `## Argument Reference

* \`name\` - (Optional) A name.
* \`sise\` - (Optional) A size.
* \`zone\` - (Required unless the provider has one) A zone.
  * \`north\` - A value.
* \`tags\` - (Optional) These keys are special:
  * \`owner\` - (Required) Who pays.

The \`disk\` block supports:

* \`gigabytes\` - (Required) A size.
* \`kind\` - (Optional) A kind.
`
    expect(await found(list)).toEqual([
      'warning 5 name is listed as optional, but the schema of acme_server has it as required',
      'warning 6 sise is listed, but acme_server has no such argument',
      'warning 15 kind is listed, but acme_server > disk has no such argument',
    ])
  })

  test('takes a lower heading "Arguments" to be about the block above it', async () => {
    const list =
      '## Argument Reference\n\n* `name` - (Required) A.\n\n### `tags`\n\n#### Arguments\n\n* `owner` - (Optional) A key.\n'
    expect(await found(list)).toEqual([])
  })

  test('reads what tfplugindocs writes', async () => {
    const list =
      '## Schema\n\n### Required\n\n- `size` (String)\n\n### Nested Schema for `disk`\n\nOptional:\n\n- `gigabytes` (Number)\n'
    expect(await found(list)).toEqual([
      'warning 7 name is a required argument of acme_server, but is not listed',
      'warning 7 size is listed as required, but the schema of acme_server has it as optional',
      'warning 13 gigabytes is listed as optional, but the schema of acme_server has it as required',
    ])
  })

  test('finds a page with no type and a type with no page, and takes a misnamed page for one mistake', async () => {
    expect(await found('`name`', { 'docs/resources/kiln.md': '# acme_kiln\n' })).toEqual([
      'warning 1 the data source acme_image has no page',
      'warning 1 the provider has no resource acme_kiln',
    ])
    const misnamed = {
      'docs/data-sources/picture.md': `# acme_picture\n\n${hcl('data "acme_image" "a" {}')}`,
    }
    expect(await found('`name`', misnamed)).toEqual([
      'warning 1 the provider has no data source acme_picture',
    ])
  })

  test('undocumented-parameter leaves to the schema what it reports', async () => {
    const page = `${hcl(withServer('cores = 1\nsize = 1'))}\n## Argument Reference\n\n* \`name\` - (Required) A name.\n`
    const findings = await checked(provider(page), ['examples'])
    expect(findings.map(({ rule, target }) => `${rule} ${target}`)).toEqual([
      'example-schema cores',
      'undocumented-parameter size',
    ])
  })
})

test('holds an example against the schema that the real OpenTofu makes', async ({ skip }) => {
  const tofu = findTofu()
  skip(!tofu && !findProgram('micromamba'), 'OpenTofu is installed with micromamba, which is not on the PATH')
  expect(tofu, 'node scripts/setup.mjs --tests installs OpenTofu').toBeDefined()
  const cwd = makeSite({
    'main.tf':
      'terraform {\n  required_providers {\n    random = { source = "registry.terraform.io/hashicorp/random" }\n  }\n}\n',
    tofurc: '',
  })
  const env = { ...process.env, CHECKPOINT_DISABLE: '1', TF_CLI_CONFIG_FILE: join(cwd, 'tofurc') }
  execFileSync(tofu.program, ['init', `-plugin-dir=${tofu.plugins}`], { cwd, env })
  const dir = siteOf({
    'plumbdoc.config.json': '{ "examples": { "schemas": ["schema.json"] } }',
    'content/docs/index.mdx': hcl(
      'resource "random_password" "a" {\n  lenght = 16\n}\nb = random_password.a.result',
    ),
  })
  writeFiles(dir, {
    'schema.json': execFileSync(tofu.program, ['providers', 'schema', '-json'], { cwd, env }),
  })
  expect(await findingsIn(dir, { only: ['examples'] })).toMatchObject([
    { rule: 'example-schema', line: 10, target: 'lenght', suggestion: 'did you mean length?' },
  ])
})
