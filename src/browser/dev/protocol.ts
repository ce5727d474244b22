/** What the preview's server and its script in the browser agree on. */
export const devPaths = {
  client: '/__plumbdoc/client.js',
  /** A stream of revisions: one that differs for each state of the site, and each run of the server. */
  events: '/__plumbdoc/events',
  pageFindings: '/__plumbdoc/findings.json',
  findings: '/__plumbdoc/findings',
} as const

export interface PageFinding {
  rule: string
  severity: 'error' | 'warning'
  message: string
  suggestion: string | undefined
  place: string
  editorHref: string
  /** The URL, as the page has it, of the link or image at finding. */
  href: string | undefined
  /** The source text there, by which to find it in the page. */
  text: string
}

export interface PageFindings {
  findings: PageFinding[]
  inSite: number
}
