import { posix } from 'node:path'
import { plural } from '../../base/terminal.ts'
import { firstSegment, under } from '../../base/text/url.ts'
import { isLanguageTag } from '../../site/config/languages.ts'
import type { Locale } from '../../site/contract/platform.ts'
import type { Tree } from '../../site/contract/tree.ts'
import { mediaFile } from '../../site/contract/tree.ts'
import type { Release } from '../../site/model/model.ts'
import type { DocusaurusConfig } from './config.ts'
import { docFile, partialPath } from './docs.ts'
import type { Instance } from './versions.ts'

/** The site's languages. Where the config does not tell, each folder of translations stands for one. */
export function languagesIn(
  tree: Tree,
  { root, folder }: DocusaurusConfig,
): Array<{ lang: string; dir: string }> {
  const i18n = root.get('i18n')
  const top = posix.join(folder, i18n.get('path').text() ?? 'i18n')
  const langs = i18n.get('locales').texts() ?? (root.isObject && i18n.isAbsent ? [] : tree.names(top))
  return langs.map((lang) => ({
    lang,
    dir: posix.join(top, i18n.get('localeConfigs', lang, 'path').text() ?? lang),
  }))
}

/** The languages into which pages are translated. `notes` gains those that cannot be read. */
export function localesOf(
  tree: Tree,
  config: DocusaurusConfig,
  instances: Instance[],
  releases: Release[],
  notes: string[],
): Locale[] {
  const i18n = config.root.get('i18n')
  const pages = releases.flatMap((release) => release.pages)
  const originals = new Set(pages.map(({ file }) => file))
  const strays: string[] = []
  const locales = languagesIn(tree, config).flatMap(({ lang, dir }) => {
    const folders = instances.map((each) => [each.folder, posix.join(dir, folderOf(each))] as const)
    const files = new Map<string, string>()
    for (const [original, translated] of folders) {
      for (const path of tree.files(translated)) {
        const [file, translation] = [tree.fileOf(original, path), tree.fileOf(translated, path)]
        const isStray =
          docFile.test(path) && !originals.has(file) && !partialPath.test(path) && !tree.has(file)
        if (isStray) strays.push(translation)
        else if (docFile.test(path) || mediaFile.test(path)) files.set(file, translation)
      }
    }
    if (![...files.keys()].some((file) => docFile.test(file))) return []
    const obstacle = !isLanguageTag(lang)
      ? `${lang} is no language tag`
      : lang === (i18n.get('defaultLocale').text() ?? 'en')
        ? 'they are in the default language'
        : pages.some(({ route }) => firstSegment(route) === lang) && `other pages are served under /${lang}`
    if (obstacle) notes.push(`Not read: the translations in ${dir}, as ${obstacle}.`)
    const placeOf = (file: string): string => {
      const [original = '', translated = dir] =
        folders.find(([each]) => under(each, file) !== undefined) ?? []
      return posix.join(translated, file.slice(original.length))
    }
    return obstacle
      ? []
      : [{ lang, dir, label: i18n.get('localeConfigs', lang, 'label').text(), files, placeOf }]
  })
  const others = strays.length > 1 ? ` and ${plural(strays.length - 1, 'other')}` : ''
  if (strays.length > 0)
    notes.push(
      `Not read: ${strays[0]}${others}, as Docusaurus leaves out a translation that has no original.`,
    )
  return locales
}

function folderOf({ kind, id, name }: Instance): string {
  const plugin = `docusaurus-plugin-content-${kind}${id && `-${id}`}`
  return kind === 'docs' ? `${plugin}/${name === 'current' ? name : `version-${name}`}` : plugin
}
