import { posix } from 'node:path'
import { withoutPageEnding } from '../../base/text/url.ts'
import { configFiles } from '../../site/config/load.ts'
import { sectionedPlatform, sectionsIn } from './sectioned.ts'

const pageExtensions = /(?:\.html)?\.(?:md|markdown)(?:\.erb)?$/i
const templateExtension = /(?:\.(?:erb|haml|slim|builder|liquid|s[ac]ss|coffee))+$/
const partialEndings = [
  '',
  '.erb',
  ...['.html.md', '.md', '.html.markdown', '.markdown'].flatMap((end) => [end, `${end}.erb`]),
  '.html.erb',
  '.html',
]

/** `source/<section>/`, with ERB partials. Its navigation is ERB too, so it is derived from the folders. */
export const middleman = sectionedPlatform(
  'middleman',
  {
    ...sectionsIn('source'),
    newRedirectsFile: 'redirects.txt',
    assetFolders: [{ folder: 'source/assets', route: '/assets' }],
    isPartial: (path) => posix.basename(path).startsWith('_') && !/^(?:assets|layouts)\//.test(path),
    pagePath: (path) => (pageExtensions.test(path) ? path.replace(pageExtensions, '') : undefined),
    navNames: () => [],
    otherFile(path) {
      if (path.startsWith('layouts/')) return undefined
      return templateExtension.test(path)
        ? { supplies: withoutPageEnding(`/${path.replace(templateExtension, '')}`) || '/index' }
        : 'served'
    },
    includes: ({ source: { filePrefix: prefix } }) => ({
      match: (line) => /^<%=\s*partial[\s(]+(['"])(.*?)\1\s*\)?\s*-?%>\s*$/.exec(line)?.[2],
      candidates: (name, fromFile) => {
        const underscored = posix.join(posix.dirname(name), `_${posix.basename(name)}`)
        const folders = ['source', posix.dirname(fromFile.slice(prefix.length))]
        const stems = [underscored, name].flatMap((stem) => folders.map((folder) => posix.join(folder, stem)))
        return stems.flatMap((stem) => partialEndings.map((ending) => prefix + stem + ending))
      },
      nameOf: (file) => posix.relative('source', file.slice(prefix.length)).replace(pageExtensions, ''),
      isSearched: true,
      isTemplate: (file) => !/\.mdx$/i.test(file),
    }),
  },
  [...configFiles, 'config.rb', 'redirects.txt', 'source/layouts'],
)
