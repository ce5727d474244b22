/** The folders that a relative path lies in, from the outermost: `a` and `a/b` for `a/b/c`. */
export function parentsOf(file: string): string[] {
  return [...file.matchAll(/\//g)].map(({ index }) => file.slice(0, index))
}
