import type { Progress } from '../base/terminal.ts'
import { startProgress } from '../base/terminal.ts'
import type { CheckedPages } from '../check/page-rules.ts'
import type { LoadOptions } from '../check/reading/site-reader.ts'
import { recordFrom } from '../page/store/record.ts'
import type { Page, Site } from '../site/model/model.ts'
import { sharePages } from './workers.ts'

const mostRounds = 3

/** Gets these pages' records into the store, on several threads when many must be parsed. */
export async function loadPages(
  site: Site,
  store: CheckedPages,
  pages: Page[],
  { meanwhile, progress: outer }: LoadOptions,
): Promise<void> {
  const progress = outer ?? startProgress('Reading pages', pages.length)
  const unread = (list: Page[]): Page[] =>
    list.filter((page) => {
      if (store.peek(page)) progress.advance()
      return !store.has(page)
    })
  try {
    let pending = unread(pages)
    // Of pages that are alike only one is parsed, and the others then borrow its record.
    for (let round = 0; round === 0 || pending.length > 0; round++) {
      const firsts = new Map(
        pending.toReversed().map((page) => [round < mostRounds ? store.likenessOf(page) : page.file, page]),
      )
      const chosen = new Set(firsts.values())
      await parseAll(
        site,
        store,
        pending.filter((page) => chosen.has(page)),
        progress,
        round === 0 ? meanwhile : undefined,
      )
      pending = unread(pending.filter((page) => !chosen.has(page)))
    }
  } finally {
    if (!outer) progress.finish()
  }
}

async function parseAll(
  site: Site,
  store: CheckedPages,
  pending: Page[],
  progress: Progress,
  meanwhile: LoadOptions['meanwhile'],
): Promise<void> {
  const work = sharePages(
    site,
    pending.map((page) => ({ page, language: 0 })),
  )
  try {
    await meanwhile?.()
    await work.run(async ({ page }, result) => {
      if (result) store.adopt(page, recordFrom(Buffer.from(result.record)))
      else await store.load(page)
      progress.advance()
    })
  } finally {
    work.stop()
  }
}
