import type { ReactNode } from 'react'
import type { WritingComponent } from '../kit/component.ts'
import { useWords } from '../kit/phrase.tsx'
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
  const words = useWords()
  return (
    <>
      <Table>
        <thead>
          <tr>
            <th>{words.tier}</th>
            <th>{words.tierMeaning}</th>
          </tr>
        </thead>
        <tbody>
          {tiers.map(([tier, color]) => (
            <tr key={tier}>
              <td>
                <Badge text={words[tier]} color={color} />
              </td>
              <td>{words[`${tier}Tier`]}</td>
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
