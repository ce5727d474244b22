import { redirectsFileNames } from '../../formats/redirects/load.ts'
import { configFiles } from '../../site/config/load.ts'
import { sectionedPlatform, sectionsIn } from './sectioned.ts'

/** `content/<section>/`, with `data/<section>-nav-data.json`. */
export const current = sectionedPlatform('current', sectionsIn('content'), [
  ...configFiles,
  ...redirectsFileNames,
  'content/partials',
])
