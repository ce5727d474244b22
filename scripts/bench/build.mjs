import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { editPage, listFiles, remove, sizeOf } from './files.mjs'
import { generators } from './generators.mjs'
import { timePlumbdoc, timeProgram } from './measure.mjs'

export async function coldBuild({ site, out, cache }, ...flags) {
  remove(out, '.')
  remove(cache, '.')
  const sample = await timePlumbdoc('build', site, '--out', out, '--cache-dir', cache, '--no-cache', ...flags)
  return { ...sample, bytes: sizeOf(out) }
}

export async function measureBuild(workspace, results, withPeers) {
  const { site, out, cache, typicalPage, pages } = workspace
  await results.take('build, cold: plumbdoc', () => coldBuild(workspace))
  await results.take('build, after an edit: plumbdoc', () => {
    editPage(typicalPage.path)
    return timePlumbdoc('build', site, '--out', out, '--cache-dir', cache)
  })

  for (const [name, create] of withPeers ? Object.entries(generators) : []) {
    let peer
    const build = async () => {
      const sample = await timeProgram(peer.command, { cwd: peer.project })
      const written = listFiles(join(peer.project, 'out')).filter((file) => file.endsWith('.html')).length
      if (written < pages.length) throw new Error(`it wrote ${written} of the ${pages.length} pages`)
      return { ...sample, bytes: sizeOf(join(peer.project, 'out')) }
    }
    await results.take(`build, cold: ${name}`, () => {
      peer ??= create(workspace)
      remove(peer.project, 'out', ...peer.caches)
      return build()
    })
    await results.take(`build, after an edit: ${name}`, () => {
      if (results.rows.get(`build, cold: ${name}`).error) throw new Error('its cold build failed')
      const files = ['.md', '/index.md', '/_index.md'].map((ending) =>
        join(peer.content, typicalPage.route + ending),
      )
      editPage(files.find((file) => existsSync(file)))
      return build()
    })
  }
}
