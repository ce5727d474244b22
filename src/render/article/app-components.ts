// Components that belong to an app around the site. Their places are marked in the HTML, and the app fills them.
import { AsyncLocalStorage } from 'node:async_hooks'
import { createElement, type ElementType, isValidElement, type ReactNode } from 'react'

export const placeTag = 'plumbdoc-place'

const current = new AsyncLocalStorage<string[]>()

/** Every site that `work` loads, now or later, leaves the components of these names to the app. */
export function withAppComponents<Result>(names: string[], work: () => Result): Result {
  return current.run(names, work)
}

/** Nothing outside an app. */
export const appComponentNames = (): string[] | undefined => current.getStore()

export function placeFor(name: string): ElementType {
  const onlyData = (prop: string, value: unknown): unknown => {
    if (typeof value !== 'function' && !isValidElement(value)) return value
    throw new Error(`<${name}> belongs to the app, so its prop ${prop} must be plain data`)
  }
  const Place = ({ children, ...props }: { children?: ReactNode }): ReactNode =>
    createElement(placeTag, { 'data-name': name, 'data-props': JSON.stringify(props, onlyData) }, children)
  // `Tabs` knows a replaced `Tab` by its name.
  return Object.defineProperty(Place, 'name', { value: name })
}
