import type { Release } from '../../site/model/model.ts'
import type { Dialect } from './dialect.ts'
import { docusaurusDialect } from './docusaurus.ts'
import { githubDialect } from './github.ts'
import { hashicorp } from './hashicorp.ts'
import { providerDialect } from './provider.ts'
import { unifiedDialect } from './unified.ts'

/** Every dialect. A layout names the one that its pages are written in. */
export const dialects: Dialect[] = [
  hashicorp,
  unifiedDialect,
  githubDialect,
  providerDialect,
  docusaurusDialect,
]

export function dialectOf({ dialect: name }: Pick<Release, 'dialect'>): Dialect {
  const dialect = dialects.find((each) => each.name === name)
  if (!dialect) throw new Error(`there is no dialect ${name}`)
  return dialect
}
