import { posix } from 'node:path'
import { escapeRegExp } from '../../base/text/strings.ts'
import type { Tree } from '../../site/contract/tree.ts'
import type { Page } from '../../site/model/model.ts'
import { withoutLanguage } from '../kit/languages.ts'
import { type PageFolder, placeAt } from '../kit/release.ts'
import type { MkDocsConfig } from './config.ts'

export interface Pages {
  folder: PageFolder
  /** That folder, as files are named. */
  top: string
  /** The files that may stand for a name, in the language of the page that gives it. */
  filesFor(file: string, from?: Page): string[]
  filesEndingIn(path: string): string[]
}

const pageFile = /\.(?:md|markdown)$/

export async function readPages(tree: Tree, config: MkDocsConfig): Promise<Pages> {
  const folder = posix.join(config.get('docs_dir').text() ?? 'docs', '.').replace(/\/$/, '')
  const top = tree.fileOf(folder) || '.'
  const patterns = ['/templates/', config.get('exclude_docs').text(), config.get('draft_docs').text()].join(
    '\n',
  )
  const excluded = (await import('ignore'))
    .default({ ignorecase: false, allowRelativePaths: true })
    .add(patterns)
  const all = tree.files(folder)
  const known = new Set(all)
  const { languages, main, isBySuffix } = languagesOf(config)
  const suffix = new RegExp(`\\.(${languages.map(escapeRegExp).join('|') || '$^'})(?=\\.\\w+$)`)

  /** A path as it is served: a translation goes below its language, and the main language goes to the top. */
  function served(path: string): string {
    const language = isBySuffix ? suffix.exec(path)?.[1] : undefined
    const inFolder = language === undefined ? path : `${language}/${path.replace(suffix, '')}`
    return main !== undefined && inFolder.startsWith(`${main}/`) ? inFolder.slice(main.length + 1) : inFolder
  }

  const isHidden = (path: string): boolean =>
    excluded.ignores(path) ||
    (posix.basename(path) === 'README.md' && known.has(posix.join(path, '../index.md')))
  return {
    top,
    folder: {
      folder,
      route: '',
      isPartial: (path) => pageFile.test(path) && isHidden(path),
      place: (path) =>
        pageFile.test(path)
          ? placeAt(
              '',
              served(path)
                .replace(pageFile, '')
                .replace(/(?<=^|\/)README$/, 'index'),
            )
          : undefined,
      isAsset: (path) => !excluded.ignores(path),
    },
    filesFor(file, from): string[] {
      if (main === undefined) return [file]
      const path = posix.relative(top, file)
      if (!isBySuffix) {
        const plain = withoutLanguage(`/${path}`, languages)
        return [file, posix.join(top, main, plain), posix.join(top, plain)]
      }
      const inLanguage = (language = main): string => file.replace(/\.\w+$/, `.${language}$&`)
      return [inLanguage(suffix.exec(from?.file ?? '')?.[1]), file, inLanguage()]
    },
    filesEndingIn: (path) =>
      all.filter((each) => `/${each}`.endsWith(`/${path}`)).map((each) => tree.fileOf(folder, each)),
  }
}

function languagesOf(config: MkDocsConfig): {
  languages: string[]
  main: string | undefined
  isBySuffix: boolean
} {
  const plugin = config.plugin('i18n')
  const listed = plugin?.get('languages').items() ?? []
  const older =
    plugin
      ?.get('languages')
      .entries()
      .map(([name]) => name) ?? []
  const main =
    listed.find((each) => each.get('default').flag())?.get('locale') ?? plugin?.get('default_language')
  return {
    languages: [...listed.flatMap((each) => each.get('locale').text() ?? []), ...older],
    main: main?.text(),
    isBySuffix: plugin?.get('docs_structure').data !== 'folder',
  }
}
