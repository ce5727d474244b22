import type { ReactNode } from 'react'
import type { WritingComponent } from '../kit/component.ts'
import { useMessages } from '../kit/phrase.tsx'
import { blocksOf, type Props } from '../kit/props.ts'
import { Badge } from './badge.tsx'

function Enterprise({ children }: Props): ReactNode {
  return (
    <>
      <Badge text={useMessages().enterprise} color="highlight" />
      {blocksOf(children).length > 0 && <> {children}</>}
    </>
  )
}

export const enterprise: WritingComponent = {
  names: ['Enterprise'],
  summary: 'The Enterprise badge alone.',
  props: {
    inline: { type: 'flag' },
  },
  inline: true,
  examples: [
    {
      source: 'Quotas <Enterprise />',
      gives: ['<span class="badge highlight">Enterprise</span></p>'],
    },
    {
      source: '## Quotas <Enterprise inline />',
      gives: ['Enterprise</span></h2>'],
    },
  ],
  render: Enterprise,
}
