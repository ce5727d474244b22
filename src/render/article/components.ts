import { resolve } from 'node:path'
import { createElement, type ElementType, Fragment, type FunctionComponent, type ReactNode } from 'react'
import { constructs } from '../../../components/markdown/index.ts'
import { writingComponents } from '../../../components/writing/index.ts'
import { messageOf, UserError } from '../../base/errors.ts'
import { hashOf } from '../../base/hash.ts'
import type { Site } from '../../site/model/model.ts'
import { appComponentNames, placeFor } from './app-components.ts'
import { constructPrefix } from './lower.ts'

export interface ComponentSet {
  byName: Record<string, ElementType>
  /** The parts of the theme that the site replaces. */
  parts: Record<string, ElementType>
  /** Changes with the site's own components and all that they import. */
  hash: string
  inputs: string[]
  /** The pages are for a Next.js app. */
  isForApp: boolean
}

/** Stands in for a component that does not exist, and keeps what is inside it. */
export function Unknown({ children }: { children?: ReactNode }): ReactNode {
  return createElement(Fragment, null, children)
}

const builtIn: Record<string, ElementType> = Object.fromEntries([
  ...writingComponents.flatMap(({ names, render }) => names.map((name) => [name, render])),
  ...Object.entries(constructs).map(([name, render]) => [constructPrefix + name, render]),
])

/** The built-in components, with the site's own added or put in their place. */
export async function loadComponents({ config, root }: Site): Promise<ComponentSet> {
  const isForApp = appComponentNames() !== undefined
  const set: ComponentSet = { byName: { ...builtIn }, parts: {}, hash: '', inputs: [], isForApp }
  const ofApp = appComponentNames() ?? []
  for (const name of ofApp) set.byName[name] = placeFor(name)
  if (ofApp.length > 0) set.hash = hashOf(...ofApp)
  async function load(key: string, name: string, file: string): Promise<ElementType> {
    const { importUserModule } = await import('../../formats/modules/user-module.ts')
    const { exports, inputs, hash } = await importUserModule(resolve(root, file))
    const component = exports[name] ?? exports.default
    if (typeof component !== 'function' && !(component as { $$typeof?: symbol } | undefined)?.$$typeof)
      throw new UserError(`${file}: for ${key}.${name}, export the component as ${name} or as the default`)
    set.hash = hashOf(set.hash, hash)
    set.inputs.push(...inputs)
    return component as ElementType
  }
  for (const [name, given] of Object.entries(config.components ?? {})) {
    if (!ofApp.includes(name))
      set.byName[name] = typeof given === 'string' ? await load('components', name, given) : given
  }
  for (const [name, file] of Object.entries(config.theme?.components ?? {}))
    if (file) set.parts[name] = blamed(await load('theme.components', name, file), `${file}: ${name}`)
  return set
}

/** React does not say which component failed, so a part is called inside a guard that names its file. */
function blamed(Part: ElementType, place: string): ElementType {
  if (typeof Part !== 'function' || Part.prototype?.isReactComponent) return Part
  return (props) => {
    try {
      return (Part as FunctionComponent)(props)
    } catch (error) {
      throw new UserError(`${place} cannot be rendered: ${messageOf(error)}`)
    }
  }
}
