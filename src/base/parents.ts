/** The folders that a relative path lies in, from the outermost: `a` and `a/b` for `a/b/c`. */
export function parentsOf(file: string): string[] {
  const parents: string[] = []
  for (let end = file.indexOf('/'); end !== -1; end = file.indexOf('/', end + 1))
    parents.push(file.slice(0, end))
  return parents
}
