import type { PendingFinding } from '../../base/finding.ts'
import type { Link } from '../../page/tree/facts.ts'
import type { HostHeaders } from './http/host-headers.ts'
import type { Verdict } from './verdict.ts'

/** Places a URL's verdict at one of the links to it. */
export function findingOf(url: string, link: Link, verdict: Verdict, headers: HostHeaders): PendingFinding {
  const { rule, predicate, suggestion, replacement } = verdict
  const subject = rule === 'external-anchor' ? url.replace(/#.*/s, '') : url
  const finding: PendingFinding = {
    rule,
    at: link.at,
    target: link.target,
    message: headers.redact(`${subject} ${predicate}`),
  }
  if (suggestion) finding.suggestion = headers.redact(suggestion)
  if (!replacement || link.inexact || link.target !== url) return finding
  const { hash, username } = new URL(url)
  const holdsSecret = headers.redact(replacement.href) !== replacement.href
  if (holdsSecret || username) return finding
  const to =
    hash === replacement.hash
      ? inert(replacement.href.replace(/#.*/, '')) + url.replace(/^[^#]*/, '')
      : inert(replacement.href)
  return { ...finding, fix: { at: link.at, from: url, to } }
}

/** A server chose this text, so nothing in it may end a Markdown link, a table cell, a prop or a string. */
function inert(url: string): string {
  const [, origin = '', rest = ''] = /^(.+?\/\/[^/]*)(.*)$/.exec(url) ?? []
  const escaped = (character: string): string => `%${character.charCodeAt(0).toString(16).toUpperCase()}`
  return origin.replace(/[()'"`{}]/g, escaped) + rest.replace(/[()[\]{}'`|\\*]/g, escaped)
}
