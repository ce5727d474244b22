import type { WritingComponent } from '../kit/component.ts'
import { accordion } from './accordion.tsx'
import { badge } from './badge.tsx'
import { badgesHeader } from './badges-header.tsx'
import { button } from './button.tsx'
import { callouts } from './callouts.tsx'
import { cards } from './cards.tsx'
import { checklist } from './checklist.tsx'
import { codeBlockConfig } from './code-block-config.tsx'
import { codeTabs } from './code-tabs.tsx'
import { columns } from './columns.tsx'
import { configEntryReference } from './config-entry-reference.tsx'
import { enterprise } from './enterprise.tsx'
import { enterpriseAlert } from './enterprise-alert.tsx'
import { fileTree } from './file-tree.tsx'
import { hcpCallout } from './hcp-callout.tsx'
import { hero } from './hero.tsx'
import { imageConfig } from './image-config.tsx'
import { interactiveLabCallout } from './interactive-lab-callout.tsx'
import { placement } from './placement.tsx'
import { pluginBadge } from './plugin-badge.tsx'
import { providerTable } from './provider-table.tsx'
import { steps } from './steps.tsx'
import { tab } from './tab.tsx'
import { tabProvider } from './tab-provider.tsx'
import { tabs } from './tabs.tsx'
import { videoEmbed } from './video-embed.tsx'

/** The components that a page can use by name, in the manual's order. */
export const writingComponents: WritingComponent[] = [
  ...callouts,
  tabs,
  tab,
  tabProvider,
  codeBlockConfig,
  codeTabs,
  placement,
  configEntryReference,
  steps,
  fileTree,
  hero,
  ...cards,
  accordion,
  imageConfig,
  videoEmbed,
  columns,
  checklist,
  button,
  badge,
  badgesHeader,
  pluginBadge,
  enterpriseAlert,
  enterprise,
  hcpCallout,
  interactiveLabCallout,
  providerTable,
]
