import { findFrontMatter } from './block.ts'

const lastModified =
  /^last_modified:[ \t]*["']?(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?) ?(Z|[+-]\d\d:?\d\d)?)?/m

export const isoDate = (time: number): string => new Date(time).toISOString().replace(/\.\d+Z$/, 'Z')

/** When a page's front matter says that it last changed, as an ISO 8601 date. */
export function statedDateOf(text: string): string | undefined {
  const [, day, time, zone = 'Z'] = lastModified.exec(findFrontMatter(text)?.yaml ?? '') ?? []
  const stated = day === undefined ? Number.NaN : Date.parse(`${day}T${time ?? '00:00'}${zone}`)
  if (Number.isNaN(stated)) return undefined
  return time ? isoDate(stated) : day
}
