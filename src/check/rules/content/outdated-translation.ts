import { startOf } from '../../../base/text/location.ts'
import { historyOf } from '../../../site/history.ts'
import { defineRule } from '../rule.ts'

const config = '{ "locales": [{ "lang": "de", "dir": "i18n/de" }] }\n'

export const outdatedTranslation = defineRule({
  id: 'outdated-translation',
  severity: 'warning',
  family: 'content',
  summary: 'A page or partial has changed since its translation did.',
  explanation:
    'Readers of the translation miss the change. The help names the git command that shows it. Any change to the ' +
    'translation ends the warning. The rule needs the history: in a shallow clone it sees only the commits that are there.',
  examples: [
    {
      title: 'A port that changed in one language',
      before: {
        'plumbdoc.config.json': config,
        'content/docs/index.mdx': 'Open port 80.',
        'i18n/de/content/docs/index.mdx': 'Öffnen Sie Port 80.',
      },
      wrong: {
        'plumbdoc.config.json': config,
        'content/docs/index.mdx': 'Open port 443.',
        'i18n/de/content/docs/index.mdx': 'Öffnen Sie Port 80.',
      },
      message: 'its original has changed since this translation did',
      right: { 'i18n/de/content/docs/index.mdx': 'Öffnen Sie Port 443.' },
    },
  ],
  async checkSite({ site, network, earlier, report }): Promise<void> {
    if (!site.translation) return
    const { main, files } = site.translation
    const history = historyOf(site, network.cache)
    const { disk } = main.sources
    for (const file of [
      ...main.pages.map((page) => page.file),
      ...main.releases.flatMap(({ partials }) => partials),
    ]) {
      const translation = files.get(file)
      if (translation === undefined) continue
      const paths = [file, translation].map((each) => main.sources.pathOf(each))
      // Git says nothing about a state that only lies over the files, and a comparison is only about what it changed.
      if (
        paths.some((path) => disk.changeAt(path) !== undefined) ||
        earlier?.hasChanged?.(paths[0] ?? '') === false
      )
        continue
      const [original, translated] = [await history.lastCommit(file), await history.lastCommit(translation)]
      if (!original || !translated || (await history.isEdited(translation))) continue
      if (original.age >= translated.age && !(await history.isEdited(file))) continue
      report({
        at: startOf(file),
        message: 'its original has changed since this translation did',
        suggestion: `carry over what git diff ${translated.id} -- ./${file} shows`,
      })
    }
  },
})
