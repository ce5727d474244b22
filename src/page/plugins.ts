import type { Root } from 'mdast'
import { messageOf } from '../base/errors.ts'
import type { PendingFinding } from '../base/finding.ts'
import { type Location, startOf } from '../base/text/location.ts'
import type { Site } from '../site/model/model.ts'
import type { ParseContext } from './tree/parse-context.ts'
import { UnusablePage } from './tree/parse-context.ts'

type Point = { line: number; column: number; offset?: number | undefined }

/** The part of a `VFileMessage` that a finding is made from. */
interface PluginMessage {
  reason: string
  place?: Point | { start: Point } | undefined
  source?: string | undefined
  ruleId?: string | undefined
}

/** Runs the site's remark plugins on a page, and keeps their messages as findings. Nothing when it has none. */
export async function loadPlugins({
  config: { remarkPlugins = [] },
  sources,
  root,
}: Site): Promise<((tree: Root, context: ParseContext) => Promise<Root>) | undefined> {
  if (remarkPlugins.length === 0) return undefined
  const processor = (await import('unified')).unified().use(remarkPlugins).freeze()
  return (tree, context) =>
    new Promise((resolve, reject) => {
      const input = { path: sources.pathOf(context.file), cwd: root, value: context.parsed.text }
      processor.run(tree, input, (error, changed, file) => {
        if (error) {
          const message = `a remark plugin failed on this page: ${messageOf(error)}`
          const at = placeOf(error as Partial<PluginMessage>, context)
          reject(new UnusablePage({ rule: 'unreadable-file', at, message, fatal: true }))
          return
        }
        for (const message of file?.messages ?? []) context.findings.push(findingOf(message, context))
        resolve(changed as Root)
      })
    })
}

function findingOf(message: PluginMessage, context: ParseContext): PendingFinding {
  const origin = [message.source, message.ruleId].filter(Boolean).join(':')
  return {
    rule: 'plugin-message',
    at: placeOf(message, context),
    message: origin ? `${message.reason} (${origin})` : message.reason,
  }
}

/** A plugin's places are in the text that the parser read, which is not the file as written. */
function placeOf({ place }: Partial<PluginMessage>, context: ParseContext): Location {
  const point = typeof place === 'object' && place && 'start' in place ? place.start : place
  if (!point?.line) return startOf(context.file)
  if (point.offset !== undefined) return context.locateOffset(point.offset)
  const above = context.parsed.text.split('\n', point.line - 1)
  return context.locateOffset(above.reduce((sum, { length }) => sum + length + 1, (point.column || 1) - 1))
}
