/** What the preview's server and its script in the browser agree on. */
export const devPaths = {
  client: '/__plumbdoc/client.js',
  /** A stream of revisions: one that differs for each state of the site, and each run of the server. */
  events: '/__plumbdoc/events',
  pageFindings: '/__plumbdoc/findings.json',
  findings: '/__plumbdoc/findings',
} as const

/** In a page's query: the place of a finding to show. The page is then served even where a redirect hides it. */
export const findingParameter = 'plumbdoc-finding'

export interface PageFinding {
  rule: string
  severity: 'error' | 'warning'
  message: string
  suggestion: string | undefined
  file: string
  line: number
  column: number
  editorHref: string
  /** The URL, as the page has it, of the link or image that it is about. */
  href: string | undefined
  /** Its file as the page's `data-source` attributes name it. Nothing if it is in the navigation or the config. */
  sourceFile: string | undefined
}

export interface PageFindings {
  findings: PageFinding[]
  inSite: number
  /** Where the page that was at this path has moved to. */
  movedTo?: string
}
