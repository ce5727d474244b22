/** A folder stands for all that is in it. */
export async function pathMatcher(globs: string[]): Promise<(file: string) => boolean> {
  const { default: picomatch } = await import('picomatch')
  const plain = globs.map((glob) => glob.replace(/^\.\/|\/$/g, '')).filter((glob) => glob !== '')
  return picomatch(
    plain.flatMap((glob) => [glob, `${glob}/**`]),
    { dot: true },
  )
}
