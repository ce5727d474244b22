import type { PendingFinding } from '../../base/finding.ts'
import type { Location } from '../../base/text/location.ts'
import { misspelt, nearest } from '../../base/text/nearest.ts'
import type { DataFile } from '../../formats/data/data-file.ts'
import type { NavBadge, NavNode } from '../../site/model/model.ts'

export type JsonPath = Array<string | number>
export type JsonObject = Record<string, unknown>

/** Turns the list in a navigation file into nodes. `slugs` are the section's pages. */
export type NavFormat = (list: unknown[], reader: NavReader, slugs: ReadonlySet<string>) => NavNode[]

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

/** Finding a position is slow, so it waits until a finding needs it. */
export function placed<Node extends object>(node: Node, locate: () => Location): Node & { at: Location } {
  return Object.defineProperty(node, 'at', { get: locate, enumerable: true }) as Node & { at: Location }
}

/** What both navigation formats need: fields of the right type, and a finding for any other. */
export class NavReader {
  readonly findings: PendingFinding[] = []
  /** False once an entry that might have listed a page was left out. */
  complete = true

  constructor(private readonly data: DataFile) {}

  placed<Node extends object>(node: Node, path: JsonPath): Node & { at: Location } {
    return placed(node, () => this.data.locate(path))
  }

  invalid(path: JsonPath, message: string, suggestion?: string): void {
    this.findings.push({ rule: 'nav-invalid', at: this.data.locate(path), message, suggestion })
  }

  dropped(path: JsonPath, message: string, suggestion?: string): [] {
    this.invalid(path, message, suggestion)
    this.complete = false
    return []
  }

  /** Reports the keys that misspell a known one, and says whether there were any. Others are the site's own. */
  hasMisspeltKeys(entry: JsonObject, path: JsonPath, known: string[]): boolean {
    const before = this.findings.length
    for (const key of Object.keys(entry).filter((name) => !known.includes(name))) {
      const near = nearest(key, known)
      if (near && !(near in entry))
        this.findings.push({
          rule: 'nav-invalid',
          at: this.data.locate([...path, key]),
          message: `unknown key "${key}"`,
          ...misspelt(key, near, '', `"${near}"`),
        })
    }
    return this.findings.length > before
  }

  text(entry: JsonObject, path: JsonPath, key: string): string | undefined {
    const value = entry[key]
    if (value === undefined || typeof value === 'string') return value
    this.invalid([...path, key], `"${key}" must be a string`)
    return undefined
  }

  extras(entry: JsonObject, path: JsonPath): { hidden?: boolean; badge?: NavBadge } {
    const { hidden, badge } = entry
    if (hidden !== undefined && typeof hidden !== 'boolean') {
      this.invalid([...path, 'hidden'], '"hidden" must be true or false')
    }
    if (badge === undefined) return { hidden: hidden === true }
    const badgePath = [...path, 'badge']
    if (!isObject(badge) || typeof badge.text !== 'string') {
      this.invalid(badgePath, '"badge" must be an object with a "text"')
      return { hidden: hidden === true }
    }
    const [type, color] = ['type', 'color'].map((key) => this.text(badge, badgePath, key))
    return { hidden: hidden === true, badge: { text: badge.text, type, color } }
  }
}

/** The slug that a navigation path names. */
export function slugOf(path: string): string {
  return path
    .normalize()
    .replace(/^\/+|\/+$/g, '')
    .replace(/(?:^|\/)index$/, '')
}

const dataExtensions = ['json', 'js', 'mjs', 'cjs', 'JSON']

export function navFileAmong(names: string[], exists: (path: string) => boolean): string | undefined {
  return names.flatMap((name) => dataExtensions.map((end) => `${name}.${end}`)).find(exists)
}
