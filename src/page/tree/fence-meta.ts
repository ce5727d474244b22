import type { MarkedLines } from '../../base/text/code-marks.ts'

export interface FenceMeta extends MarkedLines {
  title?: string
  lineNumbers?: true
}

/** Reads what follows a fence's language, such as `title="a.hcl" {2,4-6} ins={7} del={8} lineNumbers`. */
export function readFenceMeta(meta: string | null | undefined): FenceMeta {
  if (!meta) return {}
  const title = /(?:^|\s)(?:title|filename)=(?:"([^"]*)"|'([^']*)'|(\S+))/.exec(meta)
  const rest = title ? meta.replace(title[0], ' ') : meta
  const [highlight, ins, del] = ['', 'ins=', 'del='].map(
    (key) => new RegExp(`(?:^|\\s)${key}\\{([\\d\\s,-]+)\\}`).exec(rest)?.[1],
  )
  return {
    ...(title && { title: title[1] ?? title[2] ?? title[3] }),
    ...(highlight && { highlight }),
    ...(ins && { ins }),
    ...(del && { del }),
    ...(/\b(?:lineNumbers|showLineNumbers)\b/.test(rest) && { lineNumbers: true }),
  }
}
