import { expect, test } from 'vitest'
import { findingsIn, siteOf } from '../../support/checks.ts'
import { cli } from '../../support/cli.ts'

const pages = { 'content/docs/a.mdx': 'TODO: [x](/docs/none) ![](https://example.com/a.png)' }

test.each([
  [
    'json',
    '{\n  "basepath": "/x"\n}',
    'plumbdoc.config.json:2: unknown key "basepath"; did you mean "basePath"?',
  ],
  [
    'json',
    '{\n  "theme": {\n    "acent": "#fff"\n  }\n}',
    ':3: unknown key "theme.acent"; did you mean "accent"?',
  ],
  ['json', '{ "rules": { "broken-links": "off" } }', 'did you mean "broken-link"?'],
  [
    'json',
    '{ "rules": { "broken-link": "warn" } }',
    '"rules.broken-link" must be ("off" | "warning" | "error"), not "warn"',
  ],
  ['json', '{ "versions": [{ "name": "v1" }] }', '"versions.0" needs a dir or a ref'],
  ['json', '{\n  "title": "A"\n  "basePath": "/x"\n}', 'plumbdoc.config.json:'],
  ['mjs', 'export default {\n  title: nowhere,\n}', 'plumbdoc.config.mjs:2'],
  ['js', 'module.exports = { title: 3 }', '"title" must be string, not 3'],
])('a bad %s config exits 2 and says why: %s', async (extension, text, message) => {
  const { status, stderr } = await cli([
    'check',
    siteOf({ ...pages, [`plumbdoc.config.${extension}`]: text }),
  ])
  expect(stderr).toContain(message)
  expect(stderr).not.toMatch(/\n\s+at /)
  expect(status).toBe(2)
})

test('a site sets severities, and adds a rule of its own', async () => {
  const config = `import { defineConfig, defineRule } from 'plumbdoc'
    const noTodo = defineRule({
      id: 'no-todo', severity: 'warning', summary: 'A TODO is left.',
      checkPage({ tree, locate, report }) {
        for (const node of tree.children) if (JSON.stringify(node).includes('TODO')) report({ at: locate(node), message: 'a TODO' })
      },
    })
    export default defineConfig({ customRules: [noTodo], rules: { 'broken-link': 'warning', 'image-alt': 'off', 'no-todo': 'error' } })`
  const { stdout } = await cli([
    'check',
    siteOf({ ...pages, 'plumbdoc.config.ts': config }),
    '--format',
    'json',
  ])
  expect(
    JSON.parse(stdout).findings.map(({ severity, rule, line }) => `${severity} ${rule}:${line}`),
  ).toEqual(['error no-todo:8', 'warning broken-link:8'])
})

test("a site's rule that throws is named, with the page", async () => {
  const config =
    "export default { customRules: [{ id: 'boom', severity: 'error', summary: '', checkPage() { throw new Error('no') } }] }"
  await expect(findingsIn(siteOf({ ...pages, 'plumbdoc.config.mjs': config }))).rejects.toThrow(
    'content/docs/a.mdx: the rule boom failed: no',
  )
})

const links = (quote) =>
  [
    '{',
    '  TtitleT: "Pump",',
    '  TthemeT: {',
    '    TlinksT: [',
    '      { TtitleT: "A", ThrefT: "/a" },',
    '      { TtitleT: 5, ThrefT: "/b" },',
    '      { ThrefT: "/c" }',
    '    ]',
    '  }',
    '}',
  ]
    .join('\n')
    .replaceAll('T', quote)

test.each([
  ['json', links('"')],
  ['mjs', `export default ${links('')}`],
])('a mistake in a nested key of a %s config is reported on its own line', async (ending, text) => {
  const dir = siteOf({ [`plumbdoc.config.${ending}`]: text })
  await expect(findingsIn(dir)).rejects.toThrow(
    /:6: "theme.links.1.title".*\n.*:7: "theme.links.2.title" is missing/,
  )
})

test('a rule with no hook is refused', async () => {
  const rule = "{ id: 'mine', severity: 'error', summary: 'Mine.', check() {} }"
  const dir = siteOf({ 'plumbdoc.config.mjs': `export default { customRules: [\n${rule}] }` })
  await expect(findingsIn(dir)).rejects.toThrow(/:2: "customRules.0" would never run.*checkPage/)
})
