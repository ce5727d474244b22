import { Fragment, type ReactNode } from 'react'
import { asText, type Props } from './props.ts'

/** `groups` is one path of block names, or a list of such paths. */
function pathsOf(groups: unknown): string[][] {
  const list: unknown[] = Array.isArray(groups) ? groups : [groups]
  return (list.some(Array.isArray) ? list : [list])
    .map((path) => [path].flat().flatMap((name) => asText(name) ?? []))
    .filter((path) => path.length > 0)
}

export function Placement({ groups, children }: Props<'groups'>): ReactNode {
  const paths = pathsOf(groups)
  if (paths.length === 0) return children
  return (
    <>
      <dl className="placement">
        <dt className="label">Placement</dt>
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
