// The peers' sites: their default themes and sidebars around the same pages.
import { join } from 'node:path'
import { findProgram } from '../programs.mjs'
import { copyFiles, writeFiles } from './files.mjs'
import { commandOf, peerPackages, peerProject } from './peers.mjs'
import { plainFiles } from './plain-markdown.mjs'

const astroConfig = `import starlight from '@astrojs/starlight'
export default {
  outDir: 'out',
  cacheDir: 'cache/astro',
  vite: { cacheDir: 'cache/vite' },
  image: { service: { entrypoint: 'astro/assets/services/noop' } },
  integrations: [starlight({ title: 'Docs' })],
}
`
const astroCollections = `import { defineCollection } from 'astro:content'
import { docsLoader } from '@astrojs/starlight/loaders'
import { docsSchema } from '@astrojs/starlight/schema'
export const collections = { docs: defineCollection({ loader: docsLoader(), schema: docsSchema() }) }
`
const docusaurusConfig = {
  title: 'Docs',
  url: 'https://docs.example.com',
  baseUrl: '/',
  onBrokenLinks: 'ignore',
  onBrokenAnchors: 'ignore',
  future: { v4: true, faster: true },
  markdown: { format: 'md', hooks: { onBrokenMarkdownLinks: 'ignore', onBrokenMarkdownImages: 'ignore' } },
  presets: [['classic', { docs: { routeBasePath: '/' }, blog: false, pages: false }]],
}
const hugoPage =
  '<!doctype html><html lang="en"><title>{{ .Title }}</title><body><main>{{ .Content }}</main></body></html>\n'

/** Each writes its project, and says how to build it into `out`, where its pages are, and what it caches. */
export const generators = {
  // The first one takes turns with plumbdoc.
  Hugo({ scratch, site, pages }) {
    const hugo = findProgram('hugo')
    if (!hugo) throw new Error('hugo is not on the PATH: install it, with `apt-get install hugo` on Debian')
    const project = join(scratch, 'hugo')
    writeFiles(project, {
      'config.toml':
        'disableKinds = ["taxonomy", "term", "RSS"]\n[markup.goldmark.renderer]\nunsafe = true\n',
      'layouts/_default/single.html': hugoPage,
      'layouts/_default/list.html': hugoPage,
    })
    const content = join(project, 'content')
    writeFiles(content, plainFiles(pages, '_index'))
    copyFiles(join(site, 'public'), join(project, 'static'))
    const command = [hugo, '--destination', 'out', '--cacheDir', join(project, 'cache')]
    return { project, content, command, caches: ['cache', 'resources'] }
  },

  Starlight({ site, pages }) {
    const { modules, project } = peerProject('Starlight')
    writeFiles(project, {
      'package.json': JSON.stringify({ type: 'module', dependencies: peerPackages.Starlight }),
      'astro.config.mjs': astroConfig,
      'src/content.config.ts': astroCollections,
    })
    const content = join(project, 'src/content/docs')
    writeFiles(content, plainFiles(pages))
    copyFiles(join(site, 'public'), join(project, 'public'))
    const command = [commandOf(modules, 'node'), commandOf(modules, 'astro'), 'build']
    return { project, content, command, caches: ['cache', '.astro', 'node_modules'] }
  },

  Docusaurus({ site, pages }) {
    const { modules, project } = peerProject('Docusaurus')
    writeFiles(project, {
      'package.json': '{}',
      'docusaurus.config.js': `module.exports = ${JSON.stringify(docusaurusConfig)}\n`,
    })
    const content = join(project, 'docs')
    writeFiles(content, plainFiles(pages))
    copyFiles(join(site, 'public'), join(project, 'static'))
    const command = [process.execPath, commandOf(modules, '@docusaurus/core'), 'build', '--out-dir', 'out']
    return { project, content, command, caches: ['.docusaurus', 'node_modules'] }
  },
}
