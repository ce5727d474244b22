import { execFile } from 'node:child_process'
import { mkdirSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { expect, test } from 'vitest'
import { findProgram } from '../../../scripts/programs.mjs'
import { findingsIn, siteOf } from '../../support/checks.ts'
import { projectRoot } from '../../support/cli.ts'
import { read, scratchFolder, writeFiles } from '../../support/sites.ts'
import { nav } from './support.ts'

test('Neovim, set up as the manual says, shows a finding, fixes it, follows a link and renames', async () => {
  const root = siteOf({
    'content/docs/a.mdx': 'Text.',
    'content/docs/setup.mdx': '## Keys',
    'data/docs-nav-data.json': nav('a', 'setup'),
    'package.json': '{}',
  })
  mkdirSync(join(root, 'node_modules/.bin'), { recursive: true })
  symlinkSync(join(projectRoot, 'bin/plumbdoc.cjs'), join(root, 'node_modules/.bin/plumbdoc'))
  const [, setup] = /```lua.*\n([\s\S]*?)```/.exec(read(projectRoot, 'content/docs/editor.mdx'))
  const home = writeFiles(scratchFolder(), { 'init.lua': setup })
  const script = `luafile ${join(projectRoot, 'test/commands/lsp/neovim.lua').replaceAll(' ', '\\ ')}`
  await promisify(execFile)(
    findProgram('nvim'),
    ['--headless', '-n', '-i', 'NONE', '-u', join(home, 'init.lua'), '-c', script],
    {
      cwd: root,
      env: {
        ...process.env,
        SEEN: join(home, 'seen.json'),
        XDG_CONFIG_HOME: home,
        XDG_DATA_HOME: home,
        XDG_STATE_HOME: home,
        npm_config_offline: 'true',
        npm_config_update_notifier: 'false',
      },
    },
  )

  expect(JSON.parse(read(home, 'seen.json'))).toEqual({
    code: 'broken-link',
    underlined: '/docs/setpu#keys',
    fixed: '🎉 [keys](/docs/setup#keys)',
    anchors: ['example', 'keys'],
    hover: expect.stringContaining('About Example.'),
    target: '## Keys',
  })
  expect(read(root, 'content/docs/a.mdx')).toContain('🎉 [keys](/docs/install#tokens)')
  expect(read(root, 'redirects.js')).toContain('/docs/setup')
  expect(await findingsIn(root)).toEqual([])
})
