import { Fragment, type ReactNode } from 'react'
import type { WritingComponent } from '../kit/component.ts'
import { useMessages } from '../kit/phrase.tsx'
import { asText, type Props } from '../kit/props.ts'

/** `groups` is one path of block names, or a list of such paths. */
function pathsOf(groups: unknown): string[][] {
  const list: unknown[] = Array.isArray(groups) ? groups : [groups]
  return (list.some(Array.isArray) ? list : [list])
    .map((path) => [path].flat().flatMap((name) => asText(name) ?? []))
    .filter((path) => path.length > 0)
}

function Placement({ groups, children }: Props<'groups'>): ReactNode {
  const messages = useMessages()
  const paths = pathsOf(groups)
  if (paths.length === 0) return children
  return (
    <>
      <dl className="placement">
        <dt className="label">{messages.placement}</dt>
        {paths.map((path, row) => (
          <dd key={row}>
            {path.slice(0, -1).map((name, index) => (
              <Fragment key={index}>{name} → </Fragment>
            ))}
            <strong>{path.at(-1)}</strong>{' '}
          </dd>
        ))}
      </dl>
      {children}
    </>
  )
}

export const placement: WritingComponent = {
  names: ['Placement'],
  summary: 'Says where in a file a block may be written.',
  props: {
    groups: { type: 'paths', required: true, help: 'One path of block names, or a list of such paths.' },
  },
  examples: [
    {
      source: "<Placement groups={[['job', 'retry'], ['job', 'task', 'retry']]} />",
      gives: ['job → task → <strong>retry</strong>'],
    },
  ],
  render: Placement,
}
