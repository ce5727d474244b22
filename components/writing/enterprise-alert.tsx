import type { ReactNode } from 'react'
import { Callout } from '../kit/callout.tsx'
import type { WritingComponent } from '../kit/component.ts'
import { fill } from '../kit/messages.ts'
import { useMessages } from '../kit/phrase.tsx'
import { asFlag, asText, blocksOf, capitalised, type Props } from '../kit/props.ts'
import { Badge } from './badge.tsx'

function EnterpriseAlert({ inline, product, children }: Props<'inline' | 'product'>): ReactNode {
  const messages = useMessages()
  const hasText = blocksOf(children).length > 0
  if (asFlag(inline)) {
    return (
      <>
        <Badge text={messages.enterprise} color="highlight" />
        {hasText && <> {children}</>}
      </>
    )
  }
  const name = asText(product)
  return (
    <Callout kind="highlight" title={messages.enterprise}>
      {hasText ? (
        children
      ) : (
        <p>
          {name
            ? fill(messages.needsProductEnterprise, { product: capitalised(name) })
            : messages.needsEnterprise}
        </p>
      )}
    </Callout>
  )
}

export const enterpriseAlert: WritingComponent = {
  names: ['EnterpriseAlert'],
  summary: 'A notice that a feature needs the Enterprise edition. Its children replace the standard text.',
  props: {
    inline: { type: 'flag', help: 'Shows a badge in the line of text.' },
    product: { type: 'text', help: 'The product that the standard text names.' },
  },
  inline: 'by-prop',
  examples: [
    {
      source: '<EnterpriseAlert product="kiln" />',
      gives: ['requires Kiln Enterprise.'],
    },
    {
      source: 'Quotas <EnterpriseAlert inline />',
      gives: ['<p>Quotas  <span class="badge highlight">Enterprise</span></p>'],
    },
  ],
  render: EnterpriseAlert,
}
