export interface FenceMeta {
  title?: string
  highlight?: string
  lineNumbers?: true
}

/** Reads what follows a fence's language, such as `title="a.hcl" {2,4-6} lineNumbers`. */
export function readFenceMeta(meta: string | null | undefined): FenceMeta {
  if (!meta) return {}
  const title = /(?:^|\s)(?:title|filename)=(?:"([^"]*)"|'([^']*)'|(\S+))/.exec(meta)
  const rest = title ? meta.replace(title[0], ' ') : meta
  const highlight = /(?:^|\s)\{([\d\s,-]+)\}/.exec(rest)?.[1]
  return {
    ...(title && { title: title[1] ?? title[2] ?? title[3] }),
    ...(highlight && { highlight }),
    ...(/\b(?:lineNumbers|showLineNumbers)\b/.test(rest) && { lineNumbers: true }),
  }
}
