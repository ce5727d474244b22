import { build } from '../../src/index.ts'
import { findingsIn } from './checks.ts'
import { read } from './sites.ts'

/** Each finding as its rule, its file and what it is about. */
export const faultsIn = async (dir, options = {}) =>
  (await findingsIn(dir, options)).map(({ rule, file, target }) => `${rule} ${file} ${target}`)

/** Builds in process, and gives a page's whole HTML, its article and its sidebar's text. */
export async function exportOf(dir) {
  const { out, blockers } = await build({ dir })
  if (blockers.length > 0) throw new Error(blockers[0].message)
  const file = (name) => read(out, name)
  return { out, file, article: (name) => /<main.*<\/main>/s.exec(file(name))[0] }
}

/** The titles and slugs in a navigation, nested as they are there. */
export const outlineOf = (nodes) =>
  nodes.map((node) =>
    node.kind === 'group' ? { [node.title]: outlineOf(node.children) } : (node.slug ?? node.href),
  )
