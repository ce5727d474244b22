import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { root } from '../source-hash.mjs'
import { editPage, listFiles, remove, sizeOf } from './files.mjs'
import { generators } from './generators.mjs'
import { timePlumbdoc, timeProgram } from './measure.mjs'
import { commandOf } from './peers.mjs'

const pagefind = commandOf(join(root, 'node_modules'), 'pagefind')

export async function coldBuild({ site, out, cache }, ...flags) {
  remove(out, '.')
  remove(cache, '.')
  const sample = await timePlumbdoc('build', site, '--out', out, '--cache-dir', cache, '--no-cache', ...flags)
  return { ...sample, bytes: sizeOf(out) }
}

export async function measureBuild(workspace, results, withPeers) {
  const { site, out, cache, typicalPage } = workspace
  const rebuild = () => {
    editPage(typicalPage.path)
    return timePlumbdoc('build', site, '--out', out, '--cache-dir', cache)
  }
  const [nearest = [], ...others] = (withPeers ? Object.keys(generators) : []).map((name) =>
    peerBuilds(name, workspace),
  )
  await results.takeInTurn([
    ['build, cold: plumbdoc', () => coldBuild(workspace)],
    ['build, after an edit: plumbdoc', rebuild],
    ...nearest,
  ])
  for (const builds of others) await results.takeInTurn(builds)
}

/** A peer's cold build, and the build after an edit that follows it. */
function peerBuilds(name, workspace) {
  const { typicalPage, pages } = workspace
  let peer
  let isBuilt = false
  const build = async () => {
    isBuilt = false
    const sample = await timeProgram(peer.command, { cwd: peer.project })
    const written = listFiles(join(peer.project, 'out')).filter((file) => file.endsWith('.html')).length
    if (written < pages.length) throw new Error(`it wrote ${written} of the ${pages.length} pages`)
    isBuilt = true
    return { ...sample, bytes: sizeOf(join(peer.project, 'out')) }
  }
  const cold = () => {
    peer ??= generators[name](workspace)
    remove(peer.project, 'out', ...peer.caches)
    return build()
  }
  const afterEdit = () => {
    if (!isBuilt) throw new Error('its cold build failed')
    const files = ['.md', '/index.md', '/_index.md'].map((ending) =>
      join(peer.content, typicalPage.route + ending),
    )
    editPage(files.find((file) => existsSync(file)))
    return build()
  }
  const withSearch = async () => {
    const built = await cold()
    const indexed = await timeProgram([process.execPath, pagefind, '--site', 'out'], { cwd: peer.project })
    const bytes = sizeOf(join(peer.project, 'out'))
    return { seconds: built.seconds + indexed.seconds, memory: Math.max(built.memory, indexed.memory), bytes }
  }
  return [
    ...(name === 'Hugo' ? [['build, cold: Hugo, then Pagefind', withSearch]] : []),
    [`build, cold: ${name}`, cold],
    [`build, after an edit: ${name}`, afterEdit],
  ]
}
