export const nextScripts = { dev: 'next dev', build: 'next build' }

export const nextDependencies = { next: '^16.5.2', react: '^19.3.1', 'react-dom': '^19.3.1' }

const config = `import { withPlumbdoc } from 'plumbdoc/next'

process.env.NEXT_TELEMETRY_DISABLED ??= '1'

export default withPlumbdoc(
  {
    // Remove this line to serve the app with \`next start\`.
    output: 'export',
    // The workflow sets these two variables to the site's address on GitHub Pages.
    basePath: process.env.BASE_PATH,
    agentRules: false,
    experimental: { agentUpgrade: false },
  },
  { siteUrl: process.env.SITE_URL },
)
`

const docs = `import { createDocs } from 'plumbdoc/next'

// Give pages the app's own components with createDocs({ components: { Name } }).
export const docs = createDocs()
`

const layout = `export default function RootLayout({ children }) {
  // The theme's script sets the reader's choice of light or dark on this element, before React starts.
  return (
    <html lang="en" suppressHydrationWarning>
      <body>{children}</body>
    </html>
  )
}
`

const page = `import { docs } from '../docs.js'

export const dynamicParams = false
export const generateStaticParams = docs.generateStaticParams
export const generateMetadata = docs.generateMetadata
export default docs.Page
`

const fileRoute = (name: string): string => `import { docs } from '../docs.js'

export const dynamic = 'force-static'
export const GET = () => docs.file('${name}')
`

/** An app that serves the site. Its files make sense only together. */
export const nextFiles = {
  'next.config.mjs': config,
  'app/docs.js': docs,
  'app/layout.jsx': layout,
  'app/[[...slug]]/page.jsx': page,
  'app/not-found.jsx': "import { docs } from './docs.js'\n\nexport default docs.NotFound\n",
  ...Object.fromEntries(
    ['sitemap.xml', 'robots.txt', 'llms.txt'].map((name) => [`app/${name}/route.js`, fileRoute(name)]),
  ),
  'public/.gitkeep': '',
}
