/** A folder stands for all that is in it. */
export async function pathMatcher(globs: string[]): Promise<(file: string) => boolean> {
  const { default: picomatch } = await import('picomatch')
  return picomatch(globs.flatMap((glob) => [glob, `${glob.replace(/\/$/, '')}/**`]))
}
