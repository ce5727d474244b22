/** HashiCorp's form of an anchor: `Upgrade to 1.9` gives `upgrade-to-1-9`. */
export function slugOf(text: string): string {
  return dashed(text, /[^a-z0-9_]+/g)
}

/** Like `slugOf`, but keeps the letters of every script. */
export function unicodeSlugOf(text: string): string {
  return dashed(text.normalize(), /[^\p{L}\p{M}\p{N}_]+/gu)
}

function dashed(text: string, separators: RegExp): string {
  return text
    .toLowerCase()
    .replace(/<[^<>]*>/g, '')
    .replace(separators, '-')
    .replace(/^-|-$/g, '')
}

/** Numbers repeats: the second `port` is `port-1`. */
export function createCounter(): (slug: string) => string {
  const counts = new Map<string, number>()
  return (slug) => {
    const count = counts.get(slug) ?? 0
    counts.set(slug, count + 1)
    return count === 0 ? slug : `${slug}-${count}`
  }
}
