import type { Root } from 'mdast'
import { messageOf } from '../base/errors.ts'
import { startOf } from '../base/location.ts'
import type { Site } from '../site/model/model.ts'
import type { Draft } from './tree/draft.ts'
import { UnusablePage } from './tree/draft.ts'

/** Runs the site's remark plugins on a page. Nothing when it has none. */
export async function loadPlugins({
  config: { remarkPlugins = [] },
  sources,
  root,
}: Site): Promise<((tree: Root, draft: Draft) => Promise<Root>) | undefined> {
  if (remarkPlugins.length === 0) return undefined
  const processor = (await import('unified')).unified().use(remarkPlugins).freeze()
  return async (tree, draft) => {
    try {
      return (await processor.run(tree, {
        path: sources.pathOf(draft.file),
        cwd: root,
        value: draft.parsed.text,
      })) as Root
    } catch (error) {
      const message = `a remark plugin failed on this page: ${messageOf(error)}`
      throw new UnusablePage({ rule: 'unreadable-file', at: startOf(draft.file), message, fatal: true })
    }
  }
}
