import type { Manifest } from './package-file.ts'
import { workflow } from './workflow.ts'

const json = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`

const home = `---
page_title: Documentation
description: Guides and reference for your product.
template: splash
---

<Hero title="Docs that your readers can trust" tagline="This page is content/index.mdx. Edit it, and the browser follows.">
  <Button href="/docs">Get started</Button>
  <Button href="/docs/brand">Make it yours</Button>

\`\`\`shell-session title="Your first minute"
$ npx plumbdoc dev
$ npx plumbdoc check
No findings.
$ npx plumbdoc build
\`\`\`

</Hero>

<CardGrid>
  <Card title="Write a page" icon="pencil" href="/docs/writing">
    Use Markdown, with tabs, steps and snippets from your tested code.
  </Card>
  <Card title="Make it yours" icon="palette" href="/docs/brand">
    Set the logo, the colour and the footer in one small file.
  </Card>
  <Card title="Check every link" icon="shield-check" href="/docs/writing#check-and-build">
    Find broken links and wrong examples before your readers do.
  </Card>
</CardGrid>
`

const overview = `---
page_title: Overview
description: What these docs cover, and where to start.
---

# Overview

This page is \`content/docs/index.mdx\`. Run \`npx plumbdoc dev\`, edit it, and the browser follows.

## Where things are

<FileTree>

- content/
  - index.mdx the home page
  - docs/ a section of the site
    - **index.mdx** this page
  - partials/ text and code that pages include
- data/
  - docs-nav-data.json the sidebar
- public/ images and other files
- plumbdoc.config.json the settings

</FileTree>

Next, [write a page](/docs/writing#add-a-page) of your own.
`

const writing = `---
page_title: Writing
description: Add a page, link to it and check the site.
---

# Writing

## Add a page

<Steps>

1. Create \`content/docs/setup.mdx\`.

1. List it in the sidebar.

   \`\`\`json title="data/docs-nav-data.json" ins={3}
   [
     { "title": "Overview", "path": "" },
     { "title": "Set up", "path": "setup" },
     { "title": "Writing", "path": "writing" }
   ]
   \`\`\`

1. Link to it from other pages as \`/docs/setup\`.

</Steps>

Each page starts with front matter:

- \`page_title\` \`(string: <required>)\` - The title in the browser's tab and in search results.
- \`description\` \`(string: <required>)\` - One sentence about the page.

## Reuse text and code

This site is at version {{site.version}}. That number is a variable from the config, written as \`\\{{site.version}}\`.

The next block is a region of \`content/partials/settings.yaml\`. To show files that you test, name their folder under \`includeDirs\` in the config.

@include 'settings.yaml#server'

## Check and build

<Tabs>
<Tab heading="Check">

\`\`\`shell-session
$ npx plumbdoc check
\`\`\`

</Tab>
<Tab heading="Build">

\`\`\`shell-session
$ npx plumbdoc build
\`\`\`

</Tab>
</Tabs>

@include 'moving-pages.mdx'
`

const brand = `---
page_title: Make it yours
description: Set the site's name, logo, colour and footer.
---

# Make it yours

All of this is in \`plumbdoc.config.json\`.

- \`title\` - The name in the header.
- \`theme.logo\` - A file in \`public/\` for the light theme, and one for the dark.
- \`theme.accent\` - The colour of links and buttons.
- \`theme.announcement\` - The line under the header. Remove it when you have no news.
- \`theme.links\` and \`theme.footer\` - The links at the top and the foot of every page.
`

const logo = (tile: string, ink: string): string =>
  `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 28 28"><rect width="28" height="28" rx="7" fill="${tile}"/><path d="M8 9h12M8 14h12M8 19h7" stroke="${ink}" stroke-width="2" stroke-linecap="round"/></svg>\n`

export const workflowFile = '.github/workflows/docs.yml'

/** What any site can use, by path. */
export function projectFiles(folderName: string, manifest: Manifest, next: boolean): Record<string, string> {
  const name = folderName
    .toLowerCase()
    .replace(/[^a-z\d]+/g, '-')
    .replace(/^-|-$/g, '')
  return {
    'package.json': json({ name: name && name !== 'plumbdoc' ? name : 'docs', private: true, ...manifest }),
    '.gitignore': `node_modules/\nout/\n${next ? '.next/\n' : ''}`,
    [workflowFile]: workflow(next),
  }
}

/** The config, and the files that it names. */
export const configFile = {
  'plumbdoc.config.json': json({
    $schema: './node_modules/plumbdoc/dist/config.schema.json',
    title: 'Documentation',
    variables: { version: '1.0' },
    theme: {
      logo: { light: '/logo.svg', dark: '/logo-dark.svg' },
      favicon: '/logo.svg',
      accent: '#4f5bd5',
      announcement: 'Your new site is ready. [Make it yours](/docs/brand).',
      links: [{ title: 'Source', href: 'https://example.com/source', icon: 'github' }],
      footer: { text: '© Your company', links: [{ title: 'Get started', href: '/docs' }] },
    },
  }),
  'public/logo.svg': logo('#4f5bd5', '#fff'),
  'public/logo-dark.svg': logo('#aab1f7', '#11161c'),
}

/** The pages and what refers to them, which make sense only together. */
export const contentFiles = {
  'content/index.mdx': home,
  'content/docs/index.mdx': overview,
  'content/docs/writing.mdx': writing,
  'content/docs/brand.mdx': brand,
  'content/partials/settings.yaml': 'name: demo\n# #region server\nserver:\n  port: 8080\n# #endregion\n',
  'content/partials/moving-pages.mdx':
    '-> To rename a page, run `npx plumbdoc mv FROM TO`. It updates the links, the navigation and the redirects.\n',
  'data/docs-nav-data.json': json([
    { title: 'Overview', path: '' },
    { title: 'Writing', path: 'writing' },
    { title: 'Make it yours', path: 'brand' },
  ]),
}

export const redirectsFile = {
  'redirects.js':
    "module.exports = [\n  { source: '/docs/start', destination: '/docs/writing', permanent: true },\n]\n",
}
