import type { ReactNode } from 'react'
import type { WritingComponent } from '../kit/component.ts'
import type { MessageName } from '../kit/messages.ts'
import { useMessages } from '../kit/phrase.tsx'
import { asText, type Props } from '../kit/props.ts'
import { Badge } from './badge.tsx'

const kinds = new Map<string, [word: MessageName, color: string]>([
  ['official', ['official', 'warning']],
  ['verified', ['verified', 'info']],
  ['community', ['community', 'neutral']],
  ['archived', ['archived', 'neutral']],
  ['hcp_packer_ready', ['hcpPackerReady', 'info']],
])

function PluginBadge(props: Props<'type'>): ReactNode {
  const messages = useMessages()
  const kind = asText(props.type)
  const [word, color] = kinds.get(kind ?? '') ?? []
  return <Badge text={word ? messages[word] : kind?.replaceAll('_', ' ')} color={color} {...props} />
}

export const pluginBadge: WritingComponent = {
  names: ['PluginBadge'],
  summary: 'A badge that says who stands behind a plugin.',
  props: {
    type: {
      type: 'any',
      help: 'One of `official`, `verified`, `community`, `archived` and `hcp_packer_ready`.',
    },
  },
  inline: true,
  open: true,
  examples: [
    {
      source: '<PluginBadge type="official" />',
      gives: ['class="badge warning">Official'],
    },
  ],
  render: PluginBadge,
}
