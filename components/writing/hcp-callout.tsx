import type { ReactNode } from 'react'
import { Callout } from '../kit/callout.tsx'
import type { WritingComponent } from '../kit/component.ts'
import { fill } from '../kit/messages.ts'
import { useMessages } from '../kit/phrase.tsx'
import { asText, capitalised, type Props } from '../kit/props.ts'

function HcpCallout({ product, children }: Props<'product'>): ReactNode {
  const messages = useMessages()
  const name = asText(product)
  return (
    <Callout kind="highlight" title={messages.hostedTitle}>
      <p>{name ? fill(messages.hostedProduct, { product: capitalised(name) }) : messages.hosted}</p>
      {children}
    </Callout>
  )
}

export const hcpCallout: WritingComponent = {
  names: ['HCPCallout'],
  summary: 'A notice that the product is also offered as a managed service.',
  props: {
    product: { type: 'text', help: 'The product that it names.' },
  },
  examples: [
    {
      source: '<HCPCallout product="vault" />',
      gives: ['Vault is also offered'],
    },
  ],
  render: HcpCallout,
}
