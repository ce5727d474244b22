/** The messages of components/kit/messages.ts that scripts show. Each page carries them. */
export const scriptMessageNames = [
  'copied',
  'copyRefused',
  'videoPlayer',
  'close',
  'enlarge',
  'onePage',
  'manyPages',
  'noResults',
  'showingResultsFor',
  'inPage',
  'searchFailed',
  'indexFailed',
] as const
