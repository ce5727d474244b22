import { writingComponents } from '../../../components/writing/index.ts'
import type { Dialect } from '../../page/dialect.ts'
import { createRouteResolver } from '../../page/links/resolver.ts'
import { markAlerts } from '../../page/tree/alerts.ts'
import { assignAnchors } from '../../page/tree/anchors.ts'
import type { BodyParser } from '../../page/tree/body-parser.ts'
import { settleBlocks } from '../../page/tree/settle-blocks.ts'

/** MDX 1 as HashiCorp's sites read it, with full MDX 3 for the pages that the config names. */
export const hashicorp: Dialect = {
  name: 'hashicorp',
  anchorAliases: true,
  async createParser({ config }): Promise<BodyParser> {
    const [{ createMdx1Parser }, isMdx3] = await Promise.all([
      import('../../page/mdx1/parse.ts'),
      mdx3Matcher(config.mdx3),
    ])
    const parseMdx1 = await createMdx1Parser()
    const parseMdx3 = config.mdx3
      ? await (await import('../../page/mdx3/parse.ts')).createMdx3Parser()
      : undefined
    return (draft, source, bodyStart) =>
      parseMdx3 && isMdx3(source.file)
        ? { tree: parseMdx3(draft, source, bodyStart), mdx3: true }
        : { tree: parseMdx1(draft, source, bodyStart) }
  },
  transforms: [settleBlocks, markAlerts],
  assignAnchors,
  createResolver: createRouteResolver,
  components: ({ config }) => [
    ...Object.keys(config.components ?? {}).map((name) => ({ name, props: {} })),
    ...writingComponents.flatMap(({ names, summary, props }) =>
      names.map((name) => ({ name, summary, props })),
    ),
  ],
}

async function mdx3Matcher(setting: boolean | string[] | undefined): Promise<(file: string) => boolean> {
  if (!Array.isArray(setting)) return (file) => setting === true && /\.mdx$/i.test(file)
  const matches = (await import('picomatch')).default(
    setting.flatMap((glob) => [glob, `{content,pages}/${glob}`]),
  )
  return (file) => matches(file)
}
