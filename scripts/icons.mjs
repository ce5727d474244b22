// Makes dist/icons.json: the SVG of each icon that components/kit/icon-names.json lists. The libraries hold
// thousands, so they are needed only to compile.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { root } from './source-hash.mjs'

const read = (file) => readFileSync(join(root, file), 'utf8')
const svg = (attributes, body) =>
  `<svg class="pd-icon" viewBox="0 0 24 24" aria-hidden="true"${attributes}>${body}</svg>`
const strokes =
  ' fill="none" stroke="currentColor" stroke-width="1.75" stroke-linecap="round" stroke-linejoin="round"'

function shape([tag, attributes]) {
  const written = Object.entries(attributes).map(([name, value]) => ` ${name}="${value}"`)
  return `<${tag}${written.join('')}/>`
}

export async function icons() {
  const { lucide, brands } = JSON.parse(read('components/kit/icon-names.json'))
  const library = await import('lucide')
  const logos = JSON.parse(read('node_modules/@iconify-json/simple-icons/icons.json')).icons
  const exportOf = (name) => name.replace(/(?:^|-)(\w)/g, (_, letter) => letter.toUpperCase())
  const all = Object.fromEntries([
    ...lucide.map((name) => [name, svg(strokes, library[exportOf(name)].map(shape).join(''))]),
    ...brands.map((name) => [name, svg('', logos[name].body)]),
  ])
  mkdirSync(join(root, 'dist'), { recursive: true })
  writeFileSync(join(root, 'dist/icons.json'), JSON.stringify(all))
  writeFileSync(
    join(root, 'dist/icons.LICENSE'),
    `The logos in icons.json are from Simple Icons, under CC0 1.0. The other icons are from Lucide.\n\n${read('node_modules/lucide/LICENSE')}`,
  )
}
