import { readCategories } from '../nav/categories.ts'
import { currentLayout } from './current.ts'
import { includesFrom, type Layout } from './layout.ts'

/** `pages/<section>/`, with `data/<name>-navigation.js`. */
export const pages2020Layout: Layout = {
  ...currentLayout('pages'),
  navNames: (section) => [`${section}-navigation`, ...(section === 'api-docs' ? ['api-navigation'] : [])],
  navFormat: readCategories,
  includes: (prefix) => includesFrom('pages/partials', prefix, /^(`?)@include\s+(['"])(?<name>.*)\2\1\s*$/),
}
