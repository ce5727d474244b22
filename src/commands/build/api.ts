import type { BuildOptions, BuildResult } from './options.ts'

/** Exports a site. React and the highlighter load only here, so that importing the package stays cheap. */
export async function build(options: BuildOptions = {}): Promise<BuildResult> {
  const { runBuild } = await import('./build.ts')
  return (await runBuild(options)).result
}
