import { didYouMean, nearest } from '../../base/text/nearest.ts'
import type { SiteConfig } from '../config/schema.ts'
import type { Release } from './model.ts'

/** Gives each release's sections the config's order and titles. Returns a note for each name that none has. */
export function arrangeSections(releases: Release[], { sections: wanted = [] }: SiteConfig): string[] {
  const order = wanted.map(({ name }) => name)
  const rank = (name: string): number => (order.includes(name) ? order.indexOf(name) : order.length)
  for (const { sections } of releases) {
    sections.sort((a, b) => rank(a.name) - rank(b.name))
    for (const section of sections) section.title = wanted[rank(section.name)]?.title ?? section.title
  }
  const names = [...new Set(releases.flatMap(({ sections }) => sections.map(({ name }) => name)))]
  return order
    .filter((name) => names.length > 0 && !names.includes(name))
    .map((name) => {
      const advice = didYouMean(nearest(name, names)) ?? `it has ${names.filter(Boolean).join(', ')}.`
      return `The config's sections name "${name}", and the site has no such section: ${advice}`
    })
}
