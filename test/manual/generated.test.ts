// Parts of the manual are made from the source. `npm run manual` writes them again.

import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { families } from '../../src/base/finding.ts'
import { limits } from '../../src/base/limits.ts'
import { builtInRules } from '../../src/check/built-in-rules.ts'
import { describeRule } from '../../src/check/rules/describe.ts'
import { commands } from '../../src/commands/cli/commands.ts'
import { cli, projectRoot } from '../support/cli.ts'
import { read } from '../support/sites.ts'

const docs = join(projectRoot, 'content/docs')
const generated = (source) => `{/* Made from ${source} by \`npm run manual\`. Edit that, not this. */}`
const frontMatter = (title, description) =>
  `---\npage_title: ${title}\ndescription: ${JSON.stringify(description.replaceAll('`', ''))}\n---\n\n`
const table = (head, rows) =>
  [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n')

function fenced(file, text) {
  const fence = text.includes('```') ? '````' : '```'
  const language = { mdx: 'markdown', js: 'javascript', json: 'jsonc' }[file.split('.').at(-1)] ?? 'text'
  return `${fence}${language} title="${file}"\n${text}\n${fence}`
}

test.each(builtInRules)('the page of $id is up to date', async (rule) => {
  const page = `${frontMatter(rule.id, rule.summary)}${generated(`the rule's module in src/check/rules/`)}\n\n${describeRule(rule, fenced)}`
  await expect(page).toMatchFileSnapshot(join(docs, `rules/${rule.id}.mdx`))
})

test('the list of rules is up to date, and no page outlives its rule', async () => {
  const sections = families.map((family) => {
    const rows = builtInRules
      .filter((rule) => rule.family === family)
      .map(({ id, severity, isOptional, summary }) => [
        `[${id}](/docs/rules/${id})`,
        isOptional ? 'off' : severity,
        summary,
      ])
    return `## \`${family}\`\n\n${table(['Rule', 'Default', 'Finds'], rows)}\n`
  })
  const intro =
    '# Rules\n\nEach rule looks for one kind of problem. Rules come in the families below. To run only some, give their names or\ntheir family to `check --only`, as in `check --only links`. To read about one in the terminal, run `plumbdoc explain RULE`.\n'
  const page = [
    `${frontMatter('Rules', 'Every rule, with its default severity.')}${generated('src/check/rules/')}\n`,
    intro,
    ...sections,
  ].join('\n')
  await expect(page).toMatchFileSnapshot(join(docs, 'rules/index.mdx'))
  const ids = ['index', ...builtInRules.map(({ id }) => id)]
  expect(readdirSync(join(docs, 'rules')).filter((name) => !ids.includes(name.replace('.mdx', '')))).toEqual(
    [],
  )
})

test('the navigation lists every rule', async () => {
  const file = 'data/docs-nav-data.json'
  const ids = builtInRules.map(({ id }) => id).sort()
  const routes = [
    { title: 'Overview', path: 'rules' },
    ...ids.map((id) => ({ title: id, path: `rules/${id}` })),
  ]
  const entries = routes
    .map(({ title, path }) => `      { "title": "${title}", "path": "${path}" }`)
    .join(',\n')
  const nav = read(projectRoot, file).replace(
    /(?<="title": "Rules",\n +"routes": \[\n)[^\]]*(?=\n +\])/,
    entries,
  )
  expect(nav).toContain(entries)
  await expect(nav).toMatchFileSnapshot(join(projectRoot, file))
})

test('the CLI page says what --help says', async () => {
  const intro = `# Command line

\`DIR\` is the site's folder or any folder inside it, and \`PATH\` may also be a file. Both are the current folder by default. Reports go to standard output; progress and notes go to standard error.

${table(
  ['Exit status', 'Meaning'],
  [
    ['0', 'No errors were found.'],
    [
      '1',
      'The check found errors. For `build`: a page cannot be built, or there is any error and you passed `--strict`.',
    ],
    ['2', 'The command or the config is wrong, or the run could not finish.'],
  ],
)}
`
  const sections = Object.entries(commands).map(([name, { operands, summary, flags }]) => {
    const rows = Object.entries(flags).map(([flag, { value, help }]) => [
      `\`--${flag}${value ? ` ${value}` : ''}\``,
      help,
    ])
    return `## ${name}\n\n\`plumbdoc ${[name, ...operands].join(' ')}\`: ${summary}.\n${rows.length > 0 ? `\n${table(['Flag', 'Does'], rows)}\n` : ''}`
  })
  const page = [
    `${frontMatter('Command line', 'Every command and flag.')}${generated('src/commands/')}\n`,
    intro,
    ...sections,
  ].join('\n')
  await expect(page).toMatchFileSnapshot(join(docs, 'cli.mdx'))
})

test('the limits page states the limits in force', () => {
  const stated = [
    `${limits.fileBytes / 2 ** 20} MB`,
    `${limits.nestingDepth} levels`,
    `${limits.includesPerPage.toLocaleString('en')} includes`,
    `${limits.expandedCharacters / 2 ** 20} MB`,
  ]
  for (const figure of stated) expect(read(docs, 'limits.mdx')).toContain(figure)
})

test('the default site checks clean', async () => {
  const { status, stdout } = await cli(['check', projectRoot, '--max-warnings', '0'])
  expect([status, stdout]).toEqual([0, expect.stringContaining('No findings')])
})
