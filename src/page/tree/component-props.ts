import type { PropType, WritingComponent } from '../../../components/kit/component.ts'
import { writingComponents } from '../../../components/writing/index.ts'

export type { PropType }

interface ComponentSpec extends Pick<WritingComponent, 'inline' | 'open' | 'startsPage'> {
  props: Record<string, PropType>
  required: string[]
  /** The props that the manual names, which leaves out tolerated slips. */
  documented: string[]
}

function specOf({ props, inline, open, startsPage }: WritingComponent): ComponentSpec {
  const names = Object.keys(props)
  return {
    props: Object.fromEntries(Object.entries(props).map(([name, { type }]) => [name, type])),
    required: names.filter((name) => props[name]?.required),
    documented: names.filter((name) => props[name]?.help),
    inline,
    open,
    startsPage,
  }
}

/** What the parser and the check need to know of each built-in component, by name. */
export const componentSpecs: Record<string, ComponentSpec> = Object.fromEntries(
  writingComponents.flatMap((component) => component.names.map((name) => [name, specOf(component)])),
)
