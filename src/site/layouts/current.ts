import { redirectsFileNames } from '../../formats/redirects/load.ts'
import { configFiles } from '../config/load.ts'
import { sectionedLayout, sectionsIn } from '../trees/sectioned.ts'

/** `content/<section>/`, with `data/<section>-nav-data.json`. */
export const current = sectionedLayout('current', sectionsIn('content'), [
  ...configFiles,
  ...redirectsFileNames,
  'content/partials',
])
