/** The words of components/kit/words.ts that scripts show. Each page carries them. */
export const scriptWordNames = [
  'copied',
  'copyRefused',
  'videoPlayer',
  'onePage',
  'manyPages',
  'noResults',
  'showingResultsFor',
  'inPage',
  'searchFailed',
  'indexFailed',
] as const
