import { makeSite, page } from './sites.ts'

export const productConfig = `import semver from 'semver'

// The file is read, and never run.
export const PRODUCT_CONFIG = {
  vault: {
    productSlug: 'vault',
    contentDir: 'content',
    basePaths: ['docs', 'api-docs'],
    versionedDocs: true,
    supportsExclusionDirectives: true,
    semverCoerce: semver.coerce,
  },
  terraform: {
    productSlug: 'terraform',
    contentDir: 'docs',
    basePaths: ['cli'],
    versionedDocs: true,
    semverCoerce: (name) => semver.coerce(name),
  },
  'terraform-docs-common': { productSlug: 'terraform', contentDir: 'docs', versionedDocs: false },
  consul: { productSlug: 'consul', contentDir: 'content', basePaths: ['docs'], versionedDocs: true },
}
`

export const vault = 'content/vault/v2.x'
export const oldVault = 'content/vault/v1.9.x'
export const terraform = 'content/terraform/v1.5.x'
export const common = 'content/terraform-docs-common'

export const navData = (...entries) =>
  JSON.stringify(
    entries.map((entry) => (typeof entry === 'string' ? { title: entry || 'Overview', path: entry } : entry)),
    null,
    2,
  )

const vaultVersion = (folder, name) => ({
  [`${folder}/content/docs/index.mdx`]: '[Seal](/vault/docs/seal#keys)',
  [`${folder}/content/docs/seal.mdx`]: `Sealing in ${name}.\n\n## Keys\n\n![Keys](/img/keys.svg)`,
  [`${folder}/data/docs-nav-data.json`]: navData('', {
    title: 'Seal',
    path: 'seal',
    alias: 'shamir, lockdown',
  }),
  [`${folder}/img/keys.svg`]: `<svg xmlns="http://www.w3.org/2000/svg"><title>${name}</title></svg>`,
})

const files = {
  'productConfig.mjs': productConfig,
  'docs/README.md': '# About this repository',
  ...vaultVersion(vault, 'two'),
  ...vaultVersion(oldVault, 'one'),
  [`${vault}/redirects.jsonc`]: `// Vault's rules
[
  /* Renamed long ago */
  { "source": "/vault/docs/lock", "destination": "/vault/docs/seal", "permanent": true }, // keep
]
`,
  [`${terraform}/docs/cli/index.mdx`]: '[Seal](/vault/docs/seal#keys) [Runs](/terraform/cloud-docs/runs)',
  [`${terraform}/docs/cli/init.mdx`]: 'Start here.',
  [`${terraform}/data/cli-nav-data.json`]: navData('', 'init', { title: 'Again', href: '/cli/init' }),
  [`${common}/docs/cloud-docs/runs.mdx`]: '[Init](/terraform/cli/init)',
  [`${common}/data/cloud-docs-nav-data.json`]: navData('runs'),
  [`${common}/redirects.jsonc`]:
    '[\n  // For the CLI too\n  { "source": "/terraform/cli/start", "destination": "/terraform/cli/init" }\n]\n',
}

/** A small monorepo with no findings, and `changes` laid over it. Pages are given by their bodies, which start on line 8. */
export function makeMonorepo(changes = {}) {
  const isPage = (file) => file.endsWith('.mdx') && !file.includes('/partials/')
  const all = Object.entries({ ...files, ...changes }).filter(([, content]) => content !== undefined)
  return makeSite(
    Object.fromEntries(
      all.map(([file, content]) => [
        file,
        isPage(file) && !content.startsWith('---') ? page(/(\w+)\.mdx$/.exec(file)[1], content) : content,
      ]),
    ),
  )
}
