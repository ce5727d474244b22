/** Whether following this URL runs code. Browsers ignore spaces and control characters in its scheme. */
export function isScriptUrl(url: string): boolean {
  return /^(?:javascript:|vbscript:|data:(?:text\/html|application\/xhtml))/i.test(
    url.replace(/[\p{Cc} ]/gu, ''),
  )
}
