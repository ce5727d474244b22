import { Children, Fragment, isValidElement, type ReactElement, type ReactNode } from 'react'

/** Writers can pass anything to any prop, so each is read through one of the functions here. */
export type Props<Name extends string = never> = { [Key in Name]?: unknown } & { children?: ReactNode }

export type Element = ReactElement<Props<string>>

export function asText(value: unknown): string | undefined {
  if (typeof value === 'number') return String(value)
  return typeof value === 'string' && value.trim() ? value : undefined
}

/** Text, or the markup that an MDX 3 page may pass in its place. */
export const asContent = (value: unknown): ReactNode => (isValidElement(value) ? value : asText(value))

export const asFlag = (value: unknown): boolean => value === '' || (Boolean(value) && value !== 'false')

/** A CSS length; a bare number is in pixels. */
export function asSize(value: unknown): string | undefined {
  const match = /^(\d+(?:\.\d+)?)(px|%|r?em)?$/.exec(asText(value)?.trim() ?? '')
  return match ? `${match[1]}${match[2] ?? 'px'}` : undefined
}

export const isElement = (node: unknown): node is Element => isValidElement(node)

/** The children that show something, with fragments opened. */
export function blocksOf(children: ReactNode): ReactNode[] {
  return Children.toArray(children).flatMap((child) => {
    if (isElement(child) && child.type === Fragment) return blocksOf(child.props.children as ReactNode)
    return typeof child === 'string' && !child.trim() ? [] : [child]
  })
}

export function textOf(node: unknown): string {
  if (Array.isArray(node)) return node.map(textOf).join('')
  if (isElement(node)) return textOf(node.props.children)
  return typeof node === 'string' || typeof node === 'number' ? String(node) : ''
}

export const classes = (...names: Array<string | false | undefined>): string =>
  names.filter(Boolean).join(' ')

export const capitalised = (text: string): string => text.replace(/^./, (first) => first.toUpperCase())
