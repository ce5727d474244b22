import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdirSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { initSite } from '../../../src/commands/init/init.ts'
import { projectRoot } from '../../support/cli.ts'
import { page, scratchFolder, writeFiles } from '../../support/sites.ts'

const counter = `'use client'
import { useState } from 'react'
export function Counter({ start, children }) {
  const [count, setCount] = useState(start)
  return <button type="button" onClick={() => setCount(count + 1)}>{children} {count}</button>
}`

const ownLayout = `import Link from 'next/link'
import { createDocs } from 'plumbdoc/next'
import { Counter } from '../../counter.jsx'
const docs = createDocs({ components: { Counter }, mount: '/guides' })
export const { generateStaticParams, generateMetadata } = docs
export default async function Page(props) {
  const { article, sidebar, contents, search } = await docs.parts(props)
  return <>
    <header><h2>Our company</h2><Link href="/docs/writing">To the docs</Link>{search}</header>
    <div style={{ display: 'grid', gridTemplateColumns: '15rem 1fr 15rem', gap: '2rem' }}>{sidebar}<main>{article}</main>{contents}</div>
  </>
}`

const tabs =
  '<Tabs>\n<Tab heading="Gas">\n\nLight it.\n\n</Tab>\n<Tab heading="Wood">\n\n<Counter start={7}>Logs</Counter>\n\n</Tab>\n</Tabs>'

/** What `init --next` writes, with a client component, and a section in the app's own layout. */
export function makeApp() {
  const root = scratchFolder()
  initSite(root, { next: true })
  // As npm installs a checkout.
  mkdirSync(join(root, 'node_modules'))
  symlinkSync(projectRoot, join(root, 'node_modules/plumbdoc'), 'junction')
  for (const name of ['next', 'react', 'react-dom'])
    symlinkSync(join(projectRoot, 'node_modules', name), join(root, 'node_modules', name), 'junction')
  return writeFiles(root, {
    'app/counter.jsx': counter,
    'app/docs.js':
      "import { createDocs } from 'plumbdoc/next'\nimport { Counter } from './counter.jsx'\nexport const docs = createDocs({ components: { Counter } })",
    'app/guides/[[...slug]]/page.jsx': ownLayout,
    'plumbdoc.config.json': JSON.stringify({
      title: 'Kiln',
      locales: [{ lang: 'de', dir: 'i18n/de' }],
      components: { Counter: './app/counter.jsx' },
      head: [
        { tag: 'meta', attrs: { name: 'owner', content: 'Potters' } },
        { tag: 'script', content: 'window.counted = true' },
      ],
      theme: {
        logo: '/logo.svg',
        image: '/dot.svg',
        announcement: 'News',
        css: 'site.css',
        components: { Footer: './footer.jsx' },
      },
    }),
    'site.css': "@import './more.css';",
    'more.css': ".pd-footer { background: url('./beside.svg'), url('/dot.svg') }",
    'beside.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>',
    'footer.jsx':
      "import { Footer, usePage } from 'plumbdoc/theme'\nexport default () => <Footer>The foot of {usePage().url}</Footer>",
    'content/docs/index.mdx': page(
      'Overview',
      `Count <Counter start={1}>**Pots**</Counter> here.\n\n![A dot](/dot.svg)\n\n${tabs}`,
    ),
    'content/guides/index.mdx': page('Firing', `## Fuel\n\n${tabs}\n\n## Cooling\n\nWait for the bisque.`),
    'i18n/de/content/docs/index.mdx': page(
      'Überblick',
      'Der Schrühbrand.\n\n```mermaid\ngraph LR\n  Ton --> Topf\n```\n\n```math\na^2\n```',
    ),
    'data/guides-nav-data.json': '[{ "title": "Firing", "path": "" }]',
    'public/dot.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><circle r="9"/></svg>',
    'redirects.js': `module.exports = [
      { source: '/docs/start', destination: '/docs/writing', permanent: true },
      { source: '/old/:path*', destination: '/docs/:path*', permanent: true },
    ]`,
  })
}

/** `next dev` has no setting that stops it asking for its latest version. */
const loopbackOnly = new URL('../../../scripts/loopback-only.mjs', import.meta.url)

function startNext(root, args, env) {
  const { NODE_ENV, ...inherited } = process.env
  const child = spawn(process.execPath, [join(projectRoot, 'node_modules/next/dist/bin/next'), ...args], {
    cwd: root,
    env: {
      ...inherited,
      NEXT_TELEMETRY_DISABLED: '1',
      NO_COLOR: '1',
      NODE_OPTIONS: `--import=${loopbackOnly}`,
      ...env,
    },
  })
  const printed = { text: '' }
  for (const stream of [child.stdout, child.stderr])
    stream.setEncoding('utf8').on('data', (chunk) => {
      printed.text += chunk
    })
  return { child, printed, done: once(child, 'close').then(([status]) => ({ status, output: printed.text })) }
}

export const nextBuild = (root, env = {}) => startNext(root, ['build'], env).done

/** Runs `next dev` or `next start` on a free port of loopback. */
export async function nextServer(root, command, env = {}) {
  const { child, printed, done } = startNext(root, [command, '--hostname', '127.0.0.1', '--port', '0'], env)
  const origin = await new Promise((resolve, reject) => {
    child.stdout.on('data', () => {
      const found = /(http:\/\/127\.0\.0\.1:\d+).*Ready/s.exec(printed.text)
      if (found) resolve(found[1])
    })
    done.then(({ output }) => reject(new Error(`next ${command} ended early:\n${output}`)))
  })
  const stop = () => {
    child.kill('SIGINT')
    return done
  }
  return { origin, stop }
}
