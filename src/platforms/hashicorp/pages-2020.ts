import { redirectsFileNames } from '../../formats/redirects/load.ts'
import { configFiles } from '../../site/config/load.ts'
import { readCategories } from './nav-categories.ts'
import { sectionedPlatform, sectionsIn } from './sectioned.ts'

/** `pages/<section>/`, with `data/<name>-navigation.js`. */
export const pages2020 = sectionedPlatform(
  '2020',
  {
    ...sectionsIn('pages'),
    navNames: (section) => [
      `data/${section}-navigation`,
      ...(section === 'api-docs' ? ['data/api-navigation'] : []),
    ],
    navFormat: readCategories,
  },
  [...configFiles, ...redirectsFileNames, 'pages/partials'],
)
