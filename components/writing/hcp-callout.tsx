import type { ReactNode } from 'react'
import { Callout } from '../kit/callout.tsx'
import type { WritingComponent } from '../kit/component.ts'
import { useWords } from '../kit/phrase.tsx'
import { asText, capitalised, type Props } from '../kit/props.ts'
import { fill } from '../kit/words.ts'

function HcpCallout({ product, children }: Props<'product'>): ReactNode {
  const words = useWords()
  const name = asText(product)
  return (
    <Callout kind="highlight" title={words.hostedTitle}>
      <p>{name ? fill(words.hostedProduct, { product: capitalised(name) }) : words.hosted}</p>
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
