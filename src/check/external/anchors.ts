import { decodeUrlPart } from '../../base/text/url.ts'

/** The fragments that someone else's page answers to. */
export interface PageAnchors {
  ids: Set<string>
  /** The page is a shell that a script fills, or it sends the browser on, so its HTML proves nothing. */
  isOpaque: boolean
}

/** Client routes, text fragments, viewer settings and line numbers, which no element stands for. */
const scriptedFragment = /^(?:[!?:]|L\d+(?:C\d+)?(?:-L?\d+(?:C\d+)?)?$)|[/=]|:~:/
/** Parts of GitHub's and GitLab's pages that load late. */
const forgeFragment =
  /^(?:readme|[\w-]+-ov-file|r\d+|(?:issue|issuecomment|event|discussion|discussioncomment|commitcomment|pullrequestreview|gistcomment)-\d+|(?:discussion_r|note_)\d+|(?:diff|file)-.+)$/

/** Whether a fragment should name an element of the page. */
export function namesElement(url: URL): boolean {
  const fragment = fragmentOf(url)
  const isForge = /(?:^|\.)git(?:hub|lab)\.com$/.test(url.hostname)
  return !(fragment === '' || isScripted(fragment) || (isForge && forgeFragment.test(fragment)))
}

export function isScripted(fragment: string): boolean {
  return fragment.toLowerCase() === 'top' || scriptedFragment.test(fragment)
}

/** Decoded, and without a text directive. */
export function fragmentOf(url: URL): string {
  return decodeUrlPart(url.hash.slice(1).replace(/:~:.*/s, ''))
}

export function hasAnchor({ ids }: PageAnchors, url: URL): boolean {
  const fragment = fragmentOf(url)
  const forms = [
    fragment,
    url.hash.slice(1),
    `user-content-${fragment.toLowerCase()}`,
    `user-content-${fragment}`,
  ]
  return forms.some((form) => ids.has(form))
}
