/** The smallest site of one platform, in which the page `reader` links to a heading of the page `target`. */
export interface Sample {
  /** All but those two pages. */
  files: Record<string, string>
  reader: string
  target: string
  /** Another place for `target`. */
  moved: string
  route: string
  /** From `reader` to `target`, as the platform's writers would spell it. */
  link: string
  heading: string
  anchor: string
  /** Where the platform has partials: one's file, and what shows it in `target`. */
  partial?: { file: string; include: string }
  /** Adds what a page must have besides its body. */
  page?(body: string): string
}
