import { mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import sharp from 'sharp'
import { expect, onTestFinished, test } from 'vitest'
import { build } from '../../src/index.ts'
import { siteOf } from '../support/checks.ts'
import { projectRoot, startServer } from '../support/cli.ts'
import { built } from '../support/exports.ts'
import { read, writeFiles } from '../support/sites.ts'

const png = (width, background = 'teal') =>
  sharp({ create: { width, height: width / 2, channels: 3, background } })
    .png()
    .toBuffer()

async function siteWithImages() {
  const dir = siteOf({
    'content/docs/index.mdx':
      '![Large](/large.png) ![Small](/small.png) <img src="/large.png" alt="" width="300" /> [File](/linked.png)',
    'plumbdoc.config.json': '{ "basePath": "/kiln" }',
  })
  return writeFiles(dir, {
    'public/large.png': await png(2000),
    'public/small.png': await png(600),
    'public/linked.png': await png(2000, 'red'),
  })
}

function installSharp(dir) {
  mkdirSync(join(dir, 'node_modules'))
  symlinkSync(join(projectRoot, 'node_modules/sharp'), join(dir, 'node_modules/sharp'), 'junction')
  return dir
}

const copiesIn = (html) => [...new Set(html.match(/_plumbdoc\/images\/\S+/g))]

test('without sharp, images are published as they are', async () => {
  const { out } = await build({ dir: await siteWithImages() })
  expect(read(out, 'docs.html')).not.toMatch(/srcset/i)
  expect(readdirSync(join(out, '_plumbdoc'))).not.toContain('images')
})

test('a large image that a page shows gets smaller copies, which are made once and follow a change', async () => {
  const dir = installSharp(await siteWithImages())
  const html = (await built(dir)).article('docs.html')
  expect(
    html.match(/<img[^>]*>/g).map((tag) => /src="\/kiln\/large.png".*srcset="\/kiln\/_/i.test(tag)),
  ).toEqual([true, false, true])
  const copies = copiesIn(html)
  const described = await Promise.all(
    copies.map((file) => sharp(readFileSync(join(dir, 'out', file))).metadata()),
  )
  expect(described.map(({ format, width }) => `${format} ${width}`)).toEqual([
    'webp 480',
    'webp 800',
    'webp 1600',
  ])
  expect(readdirSync(join(dir, 'out/_plumbdoc/images'))).toHaveLength(3)

  // From here on sharp fails, so a copy can only come from the cache.
  rmSync(join(dir, 'node_modules/sharp'))
  rmSync(join(dir, 'out'), { recursive: true })
  writeFiles(dir, { 'node_modules/sharp/index.js': 'throw new Error("no binary")' })
  expect((await built(dir)).stderr).not.toContain('sharp')
  expect(read(dir, `out/${copies[0]}`)).toContain('WEBP')

  const changed = await png(1200, 'navy')
  writeFiles(dir, { 'public/large.png': changed })
  const { article, stderr } = await built(dir)
  expect(stderr).toContain('large.png is published as it is, because sharp failed: no binary')
  expect(readFileSync(join(dir, 'out', copiesIn(article('docs.html'))[0]))).toEqual(changed)
})

test('the preview serves the copies', async () => {
  const server = await startServer(['dev', installSharp(await siteWithImages())])
  onTestFinished(() => server.stop())
  const [copy] = copiesIn(await (await fetch(`${server.url}/docs`)).text())
  const response = await fetch(`${server.url}/${copy}`)
  expect([response.headers.get('content-type'), await response.text()]).toEqual([
    'image/webp',
    expect.stringContaining('WEBP'),
  ])
})
