import type { OfferedComponent } from '../../page/dialect.ts'
import type { Flavour } from '../kit/flavour.ts'
import { unwrapMdxBlocks } from '../kit/imports.ts'
import { themeComponents } from './stand-ins.ts'

const [text, flag] = [{ type: 'text' }, { type: 'flag' }] as const
const themeProps: Record<string, OfferedComponent['props'] | undefined> = {
  Tabs: { groupId: text, queryString: flag },
  TabItem: { value: text, label: text, default: flag },
  Admonition: { type: { type: ['note', 'tip', 'info', 'warning', 'danger'] }, title: text },
  CodeBlock: { language: text, title: text, showLineNumbers: flag },
}

/** MDX as Docusaurus 3 reads it, without running any of it. */
export const docusaurusFlavour = (site: Pick<Flavour, 'math' | 'globalComponents' | 'links'>): Flavour => ({
  name: 'docusaurus',
  format: 'mdx',
  callouts: [':::note'],
  headingIds: ['{#id}', '{/* #id */}'],
  showsTitle: true,
  emoji: true,
  prepare: unwrapMdxBlocks,
  standIns: themeComponents,
  standInOf: (module) => /^@theme(?:-original)?\/(\w+)$/.exec(module)?.[1],
  props: themeProps,
  ...site,
})
