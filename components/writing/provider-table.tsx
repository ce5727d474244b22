import type { ReactNode } from 'react'
import type { WritingComponent } from '../kit/component.ts'
import { useMessages } from '../kit/phrase.tsx'
import type { Props } from '../kit/props.ts'
import { Table } from '../markdown/table.tsx'
import { Badge } from './badge.tsx'

const tiers = [
  ['official', 'warning'],
  ['partnerPremier', 'highlight'],
  ['partner', 'info'],
  ['community', 'neutral'],
  ['archived', 'neutral'],
] as const

function ProviderTable({ children }: Props): ReactNode {
  const messages = useMessages()
  return (
    <>
      <Table>
        <thead>
          <tr>
            <th>{messages.tier}</th>
            <th>{messages.tierMeaning}</th>
          </tr>
        </thead>
        <tbody>
          {tiers.map(([tier, color]) => (
            <tr key={tier}>
              <td>
                <Badge text={messages[tier]} color={color} />
              </td>
              <td>{messages[`${tier}Tier`]}</td>
            </tr>
          ))}
        </tbody>
      </Table>
      {children}
    </>
  )
}

export const providerTable: WritingComponent = {
  names: ['ProviderTable'],
  summary: "A fixed table of the Terraform Registry's provider tiers.",
  props: {},
  examples: [
    {
      source: '<ProviderTable />',
      gives: ['<th>Tier</th>', '>Community</span>'],
    },
  ],
  render: ProviderTable,
}
