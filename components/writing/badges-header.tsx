import type { ReactNode } from 'react'
import type { WritingComponent } from '../kit/component.ts'
import type { Props } from '../kit/props.ts'

function BadgesHeader({ children }: Props): ReactNode {
  return <div className="badges">{children}</div>
}

export const badgesHeader: WritingComponent = {
  names: ['BadgesHeader'],
  summary: 'A row of badges.',
  props: {},
  open: true,
  examples: [
    {
      source: `<BadgesHeader>
  <Badge text="Stable" />
  <PluginBadge type="community" />
</BadgesHeader>`,
      gives: ['<div class="badges">', 'Community'],
    },
  ],
  render: BadgesHeader,
}
