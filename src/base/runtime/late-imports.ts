// Libraries that most pages never need, loaded on first use by code that cannot wait for an `import()`.
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { distFolder } from './package-paths.ts'

function late<Library>(name: string): () => Library {
  let library: Library | undefined
  return () => {
    library ??= createRequire(import.meta.url)(name) as Library
    return library
  }
}

export const acorn = late<typeof import('acorn')>('acorn')
export const childProcess = late<typeof import('node:child_process')>('node:child_process')
export const crossSpawn = late<typeof import('node:child_process').spawn>('cross-spawn')
export const esbuild = late<typeof import('esbuild')>('esbuild')
export const entities = late<typeof import('entities/decode')>('entities/decode')
export const toml = late<typeof import('smol-toml')>('smol-toml')
export const yaml = late<typeof import('js-yaml')>('js-yaml')
export const temml = late<Pick<typeof import('temml').default, 'renderToString'>>(
  join(distFolder, 'figures/formulas.cjs'),
)
export const mermaid = late<Pick<typeof import('beautiful-mermaid'), 'renderMermaidSVG'>>(
  join(distFolder, 'figures/diagrams.cjs'),
)
