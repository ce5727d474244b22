/** Bounds on input, far above real use, so that a runaway file gets a finding and not a crash. */
export const limits = {
  /** One page, partial, navigation, redirects or config file. */
  fileBytes: 4 * 2 ** 20,
  /** One file of an OpenAPI description, which a program often writes. */
  descriptionBytes: 64 * 2 ** 20,
  /** Quotes, lists, tags, emphasis and navigation groups inside one another. */
  nestingDepth: 100,
  /** Includes in one page, counting those inside its partials. */
  includesPerPage: 2000,
  /** Unclosed tags and fences, and braces that hold no expression, in one page. Each costs a search ahead. */
  unclosedPerPage: 200,
  /** Characters in one page once its includes are expanded. */
  expandedCharacters: 8 * 2 ** 20,
  /** Characters in a redirect's source. */
  patternCharacters: 2000,
  /** Matching one redirect's source against one path. */
  patternMilliseconds: 50,
} as const
