// Holds the source to its layers. Type imports and late imports count like any other.
import { readdirSync, readFileSync } from 'node:fs'
import { join, posix } from 'node:path'
import { expect, test } from 'vitest'
import { projectRoot } from './support/cli.ts'

/** Each may import only from those in the rows above it. */
const layers = [
  ['src/base', 'src/browser'],
  ['src/formats', 'components'],
  ['src/site'],
  ['src/page'],
  ['src/platforms'],
  ['src/check', 'src/render'],
  ['src/project'],
  ['src/commands'],
  ['src'],
]

const files = ['src', 'components'].flatMap((top) =>
  readdirSync(join(projectRoot, top), { recursive: true })
    .map((file) => `${top}/${file.replaceAll('\\', '/')}`)
    .filter((file) => /\.tsx?$/.test(file)),
)

const imports = files.flatMap((from) => {
  const text = readFileSync(join(projectRoot, from), 'utf8')
  return [...text.matchAll(/(?:from |import\(|import )\s*'(\.[^']+)'/g)]
    .map(([, path]) => ({ from, to: posix.join(posix.dirname(from), path) }))
    .filter(({ to }) => files.includes(to))
})

const layerOf = (file) => layers.flat().find((layer) => file.startsWith(`${layer}/`))
const rankOf = (file) => layers.findIndex((row) => row.includes(layerOf(file)))

/** The cycles among the groups that `groupOf` puts files in. */
function cycles(groupOf) {
  const next = new Map()
  for (const { from, to } of imports) {
    if (groupOf(from) !== groupOf(to))
      next.set(groupOf(from), new Set(next.get(groupOf(from))).add(groupOf(to)))
  }
  const found = []
  const done = new Set()
  const visit = (node, trail) => {
    if (trail.includes(node)) found.push([...trail.slice(trail.indexOf(node)), node].join(' → '))
    else if (!done.has(node)) for (const other of next.get(node) ?? []) visit(other, [...trail, node])
    if (!trail.includes(node)) done.add(node)
  }
  for (const node of next.keys()) visit(node, [])
  return found
}

test('every folder of src/ is a layer', () => {
  const folders = readdirSync(join(projectRoot, 'src'), { withFileTypes: true }).filter((entry) =>
    entry.isDirectory(),
  )
  expect(folders.map(({ name }) => `src/${name}`).sort()).toEqual(
    layers
      .flat()
      .filter((layer) => layer.startsWith('src/'))
      .sort(),
  )
  expect(imports.length).toBeGreaterThan(files.length)
})

test('imports run one way between the layers', () => {
  const wrong = imports.filter(({ from, to }) => layerOf(from) !== layerOf(to) && rankOf(to) >= rankOf(from))
  expect(wrong.map(({ from, to }) => `${from} → ${to}`)).toEqual([])
})

test('no folder is in a cycle', () => {
  expect(cycles(posix.dirname)).toEqual([])
})

test('no subfolder of a layer, taken with all that is in it, is in a cycle', () => {
  expect(cycles((file) => posix.dirname(file).split('/').slice(0, 3).join('/'))).toEqual([])
})

test('no file is in a cycle', () => {
  expect(cycles((file) => file)).toEqual([])
})
