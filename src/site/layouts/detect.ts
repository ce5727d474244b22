import { walk } from '../walk.ts'
import { currentLayout } from './current.ts'
import type { Layout } from './layout.ts'
import { middlemanLayout } from './middleman.ts'
import { pages2020Layout } from './pages-2020.ts'

const bareLayout: Layout = { ...currentLayout('.'), bare: true }

/** The first layout that finds pages in `root`, and the files of its pages folder. */
export function detectLayout(
  root: string,
  skipped: ReadonlySet<string>,
): { layout: Layout; files: string[] } | undefined {
  for (const layout of [currentLayout(), pages2020Layout, middlemanLayout, bareLayout]) {
    const files = walk(root, layout.pagesFolder, skipped)
    if (files.some((path) => !layout.isPartial(path) && layout.pagePath(path))) return { layout, files }
  }
  return undefined
}
