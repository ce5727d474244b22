import { windowsRefusal } from '../../../base/files/portable.ts'
import { startOf } from '../../../base/text/location.ts'
import { assetRouteOf } from '../../../site/model/lookup.ts'
import { defineRule } from '../rule.ts'

export const unportableUrl = defineRule({
  id: 'unportable-url',
  severity: 'warning',
  family: 'nav',
  summary: 'A URL needs a file name that Windows does not allow.',
  explanation:
    'Each URL becomes a file of the export. On Windows, a name cannot hold any of `< > : " | ? * \\`, end in a dot or a space, or be that of a device, such as `aux` or `con`. The build stops there, and so may a checkout of the repository.',
  examples: [
    {
      title: 'The name of a device',
      wrong: { 'content/docs/aux.mdx': 'Helpers.' },
      message: '/docs/aux cannot be built on Windows: the name "aux" is kept for a device there',
      right: { 'content/docs/aux.mdx': null, 'content/docs/auxiliary.mdx': 'Helpers.' },
    },
  ],
  checkSite({ site, report }): void {
    const assets = site.releases.flatMap((release) =>
      [...release.assets].map(([path, file]) => ({ file, route: assetRouteOf(release, path) })),
    )
    for (const { file, route } of [...site.pages, ...assets]) {
      const refusal = windowsRefusal(route)
      const target = site.basePath + route
      if (refusal)
        report({
          at: startOf(file),
          target,
          message: `${target} cannot be built on Windows: ${refusal}`,
          suggestion: 'give it another URL, or turn this rule off if no one works on Windows',
        })
    }
  },
})
