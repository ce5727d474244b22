import { spawnSync } from 'node:child_process'
import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import Ajv from 'ajv'
import { load } from 'js-yaml'
import { expect, test } from 'vitest'
import { condaProgram, findProgram } from '../scripts/programs.mjs'
import { configFile } from '../src/commands/init/starter-files.ts'
import { workflow } from '../src/commands/init/workflow.ts'
import { configSchema } from '../src/site/config/schema.ts'
import { commitAll } from './support/checks.ts'
import { projectRoot } from './support/cli.ts'
import { makeSite, read, writeFiles } from './support/sites.ts'

test('actionlint accepts the action and every workflow', ({ skip }) => {
  const actionlint = condaProgram('actionlint')
  skip(!actionlint && !findProgram('micromamba'), 'actionlint is installed with micromamba')
  expect(actionlint, 'node scripts/setup.mjs --tests installs actionlint').toBeDefined()
  const own = readdirSync(join(projectRoot, '.github/workflows')).map((name) => `.github/workflows/${name}`)
  // It reads an action through a workflow that uses it, as test.yml does.
  const cwd = commitAll(
    makeSite({
      ...Object.fromEntries(['action.yml', ...own].map((file) => [file, read(projectRoot, file)])),
      '.github/workflows/init.yml': workflow(false),
      '.github/workflows/init-next.yml': workflow(true),
      '.github/workflows/manual.yml': read(projectRoot, 'content/partials/github-workflow.yml'),
    }),
  )
  expect(spawnSync(actionlint, { cwd, encoding: 'utf8' })).toMatchObject({ status: 0, stdout: '' })
})

test('the action checks a repository that has no package.json, and takes its inputs as text', () => {
  const { run } = Object(load(read(projectRoot, 'action.yml'))).runs.steps.find(({ id }) => id === 'check')
  const cwd = commitAll(makeSite({ 'README.md': '[a](old.md)\n', 'the $(notes).md': '# Notes\n' }))
  writeFiles(cwd, { 'the $(notes).md': '[a](new.md)\n' })
  const annotations = (inputs) => {
    const given = { INPUT_PATHS: '.', INPUT_SINCE: '', INPUT_ARGS: '', GITHUB_STEP_SUMMARY: '', ...inputs }
    const env = { ...process.env, GITHUB_ACTION_PATH: projectRoot, GITHUB_WORKSPACE: cwd, ...given }
    const { status, stdout } = spawnSync('bash', ['-eo', 'pipefail', '-c', run], {
      cwd,
      env,
      encoding: 'utf8',
    })
    return [status, ...(stdout.match(/(?<=^::error file=)[^,]+/gm) ?? [])]
  }
  expect(annotations({})).toEqual([1, 'README.md', 'the $(notes).md'])
  expect(annotations({ INPUT_SINCE: 'HEAD' })).toEqual([1, 'the $(notes).md'])
  expect(annotations({ INPUT_PATHS: 'the $(notes).md\n', INPUT_ARGS: '--only examples' })).toEqual([0])
})

test("the JSON Schema has the config's keys, and judges a config as plumbdoc does", () => {
  const schema = JSON.parse(read(projectRoot, 'dist/config.schema.json'))
  expect(Object.keys(schema.properties)).toEqual(Object.keys(configSchema.entries))
  const accepts = new Ajv({ strict: false }).compile(schema)
  const starter = JSON.parse(configFile['plumbdoc.config.json'])
  expect(starter.$schema).toBe('./node_modules/plumbdoc/dist/config.schema.json')
  for (const config of [starter, JSON.parse(read(projectRoot, 'plumbdoc.config.json'))])
    expect(accepts(config), JSON.stringify(accepts.errors)).toBe(true)
  for (const config of [
    { basepath: '/a' },
    { rules: { 'broken-link': 'warn' } },
    { theme: { accent: 'red' } },
  ])
    expect(accepts(config)).toBe(false)
})
