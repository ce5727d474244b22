import { Alert } from './alert.tsx'
import { Heading, Permalink } from './anchors.tsx'
import { Fence } from './fence.tsx'
import { Formula } from './figures.tsx'
import { Parameter } from './parameter.tsx'
import { Table } from './table.tsx'

/** The components that Markdown's own constructs become. */
export const constructs = { Alert, Fence, Formula, Heading, Parameter, Permalink, Table }
