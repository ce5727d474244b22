/** Names that a site's own rules may still use, each with the name that it has now. */
const renamed = { faults: 'findings', host: 'monorepo', supplied: 'externalRoutes', spell: 'formatLink' }

export function withReleasedNames(holder: object): void {
  for (const [was, now] of Object.entries(renamed))
    if (now in holder && !(was in holder))
      Object.defineProperty(holder, was, { value: Reflect.get(holder, now) })
}
