// What every platform must do. Each has a sample in samples/, named after it.
import { join } from 'node:path'
import { describe, expect, onTestFinished, test } from 'vitest'
import { OpenFiles } from '../../src/commands/lsp/open-files.ts'
import { OpenSite } from '../../src/commands/lsp/open-site.ts'
import { planMove } from '../../src/commands/move/move.ts'
import { build } from '../../src/index.ts'
import { platforms } from '../../src/platforms/index.ts'
import { Project } from '../../src/project/project.ts'
import { commitAll, findingsIn } from '../support/checks.ts'
import { makeSite, read, writeFiles } from '../support/sites.ts'
import type { Sample } from './sample.ts'

const samples: Record<string, Sample> = import.meta.glob('./samples/*.ts', { eager: true, import: 'default' })
const errorsIn = async (dir, options = {}) =>
  (await findingsIn(dir, options)).filter(({ severity }) => severity === 'error')
const brief = (findings) => findings.map(({ rule, file }) => `${rule} ${file}`)

describe.each(platforms.map(({ name }) => name))('%s', (name) => {
  const {
    files,
    reader,
    target,
    moved,
    route,
    link,
    heading,
    anchor,
    partial,
    page = (body) => body,
  } = samples[`./samples/${name}.ts`]
  const linking = (fragment) => page(`[there](${link}#${fragment})`)
  const site = (more = {}) =>
    makeSite({ ...files, [reader]: linking(anchor), [target]: page(`## ${heading}`), ...more })

  test('is detected, and serves a page at its route', async () => {
    const { site: loaded } = await new Project({ dir: site() }).load()
    expect(loaded.layout).toBe(name)
    expect(loaded.pages.find(({ file }) => file === target)?.route).toBe(route)
  })

  test('knows its anchors, in the check and in an export that runs none of its scripts', async () => {
    expect(await errorsIn(site())).toEqual([])
    const dir = site({ [target]: page(`## ${heading}\n\n<b onclick="run()">Bold</b>`) })
    const html = read((await build({ dir })).out, `${route}.html`)
    expect(html).toContain(`id="${anchor}"`)
    expect(html).not.toContain('run()')
    expect(brief(await errorsIn(site({ [reader]: linking('gone') })))).toEqual([`broken-anchor ${reader}`])
  })

  if (partial) {
    test('shows a partial, whose headings are anchors and whose findings are its own', async () => {
      const text = `## ${heading}\n\n[nowhere](#gone)\n`
      const dir = site({ [target]: page(partial.include), [partial.file]: text })
      expect(brief(await errorsIn(dir))).toEqual([`broken-anchor ${partial.file}`])
    })
  }

  test('moves a page, and its links follow', async () => {
    const dir = commitAll(site())
    ;(await planMove(join(dir, target), join(dir, moved))).commit()
    expect(await errorsIn(dir)).toEqual([])
    expect(read(dir, reader)).not.toBe(linking(anchor))
  })

  test('judges what is typed in an editor', async () => {
    const dir = site()
    const open = new OpenFiles()
    const editor = new OpenSite(new Project({ dir }), open, () => {})
    onTestFinished(() => editor.live.close())
    const errorsAfter = async (text) => {
      open.byPath.set(join(dir, target), { uri: '', version: 1, bytes: Buffer.from(text) })
      const { findings } = await editor.check([join(dir, reader)])
      return brief(findings.filter(({ severity }) => severity === 'error'))
    }
    expect(await errorsAfter(page(`## ${heading}`))).toEqual([])
    expect(await errorsAfter(page('## Other'))).toEqual([`broken-anchor ${reader}`])
  })

  test('gives from its cache what it gives cold', async () => {
    const dir = site()
    await findingsIn(dir)
    writeFiles(dir, { [target]: page('## Other\n\n```hcl\na = = 1\n```') })
    const cached = await findingsIn(dir)
    expect(brief(cached)).toContain(`hcl-syntax ${target}`)
    expect(await findingsIn(dir)).toEqual(cached)
    expect(await findingsIn(dir, { cache: false })).toEqual(cached)
  })
})
