import { nextDependencies, nextScripts } from './next-files.ts'
import { workflow } from './workflow.ts'

const json = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`

export const scripts = {
  dev: 'plumbdoc dev',
  build: 'plumbdoc build',
  serve: 'plumbdoc serve',
  check: 'plumbdoc check',
  'check:links': 'plumbdoc check --only links',
  'check:nav': 'plumbdoc check --only nav',
  'check:redirects': 'plumbdoc check --only redirects',
  'check:examples': 'plumbdoc check --only examples',
}

const overview = `---
page_title: Overview
description: What these docs cover, and where to start.
---

# Overview

This page is \`content/docs/index.mdx\`. Run \`npm run dev\`, edit it, and the browser follows.

Next, [write a page](/docs/writing#add-a-page) of your own.
`

const writing = `---
page_title: Writing
description: Add a page, link to it and check the site.
---

# Writing

## Add a page

1. Create a \`.mdx\` file under \`content/docs/\`.
1. List it in \`data/docs-nav-data.json\`.

Each page starts with front matter:

- \`page_title\` \`(string: <required>)\` - The title in the browser's tab and in search results.
- \`description\` \`(string: <required>)\` - One sentence about the page.

## Check and build

<Tabs>
<Tab heading="Check">

\`\`\`shell-session
$ npm run check
\`\`\`

</Tab>
<Tab heading="Build">

\`\`\`shell-session
$ npm run build
\`\`\`

</Tab>
</Tabs>

@include 'moving-pages.mdx'
`

/** What any site can use, by path. */
export function projectFiles(folderName: string, source: string, next: boolean): Record<string, string> {
  const name = folderName
    .toLowerCase()
    .replace(/[^a-z\d]+/g, '-')
    .replace(/^-|-$/g, '')
  return {
    'package.json': json({
      name: name && name !== 'plumbdoc' ? name : 'docs',
      private: true,
      ...(next
        ? { scripts: { ...scripts, ...nextScripts }, dependencies: { ...nextDependencies, plumbdoc: source } }
        : { scripts, devDependencies: { plumbdoc: source } }),
    }),
    '.gitignore': `node_modules/\nout/\n${next ? '.next/\n' : ''}`,
    '.github/workflows/docs.yml': workflow(next),
  }
}

export const configFile = { 'plumbdoc.config.json': json({ title: 'Documentation' }) }

/** The pages and what refers to them, which make sense only together. */
export const contentFiles = {
  'content/docs/index.mdx': overview,
  'content/docs/writing.mdx': writing,
  'content/partials/moving-pages.mdx':
    '-> To rename a page, run `npx plumbdoc mv FROM TO`. It updates the links, the navigation and the redirects.\n',
  'data/docs-nav-data.json': json([
    { title: 'Overview', path: '' },
    { title: 'Writing', path: 'writing' },
  ]),
}

export const redirectsFile = {
  'redirects.js':
    "module.exports = [\n  { source: '/docs/start', destination: '/docs/writing', permanent: true },\n]\n",
}
