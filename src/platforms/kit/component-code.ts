import type { Element } from '../../page/tree/nodes.ts'
import type { Flavour, ImportScope } from './flavour.ts'
import { moduleFile } from './imports.ts'

const endings = ['', '.tsx', '.jsx', '.ts', '.js', '/index.tsx', '/index.jsx', '/index.ts', '/index.js']
const writesAnchors =
  /\bid=\{|:id=|<h[1-6]\b|<Heading|<Content\b|set:html|v-html|\.mdx?['"]|\bexport\s[^;\n]*\bfrom\b/
const showsNoText =
  /image|img|video|youtube|player|embed|frame|icon|logo|badge|banner|button|card|chart|diagram|mermaid|demo|preview|feedback|code/i

/** Whether a component that we do not run may add headings or ids. Its code is searched, where the site has it. */
export function mayWriteAnchors(
  { name, children }: Element,
  { aliases }: Flavour,
  { context, source, imports }: ImportScope,
): boolean {
  const module = imports.get(name?.split('.')[0] ?? '') ?? ''
  if (/\.mdx?$/.test(module)) return true
  const { sources } = context
  const stem = moduleFile(module, source.file, aliases)
  const file =
    stem &&
    endings.map((ending) => stem + ending).find((each) => /\.\w+$/.test(each) && sources.isAccessible(each))
  if (!file) return children.length === 0 && !showsNoText.test(name ?? '')
  // What is cached of the page now depends on this file too.
  context.partials.add(file)
  return writesAnchors.test(sources.text(file) ?? '')
}
