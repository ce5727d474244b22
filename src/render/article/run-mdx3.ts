import { compile } from '@mdx-js/mdx'
import type { Plugin } from 'esbuild'
import type { Root } from 'hast'
import { createElement, type ElementType, type ReactNode } from 'react'
import { readText } from '../../base/files/encoding.ts'
import { partialBodyStart } from '../../formats/front-matter/block.ts'
import { importUserModule } from '../../formats/modules/user-module.ts'

/** Lets a page import another MDX file as a component. */
const importsMdx: Plugin = {
  name: 'mdx',
  setup(bundler): void {
    bundler.onLoad({ filter: /\.mdx?$/ }, async ({ path }) => {
      const text = readText(path)
      return {
        contents: String(
          await compile(
            { path, value: text.slice(partialBodyStart(text)) },
            { remarkPlugins: [(await import('remark-gfm')).default] },
          ),
        ),
      }
    })
  },
}

/** Compiles a finished tree with @mdx-js/mdx, and runs its imports, exports and expressions. */
export async function runMdx3(
  tree: Root,
  path: string,
  components: Record<string, unknown>,
): Promise<{ element: ReactNode; inputs: string[] }> {
  // The page has been through our own stages already, so MDX starts from that tree and not from text.
  const contents = String(await compile('', { rehypePlugins: [() => () => tree] }))
  const entry = `${path}.js`
  const { exports, inputs } = await importUserModule(entry, { contents, plugins: [importsMdx] })
  return {
    element: createElement(exports.default as ElementType, { components }),
    inputs: inputs.filter((input) => input !== entry),
  }
}
