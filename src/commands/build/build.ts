import { join } from 'node:path'
import { sortFindings, toReport } from '../../base/finding.ts'
import { startProgress } from '../../base/terminal.ts'
import type { Outputs } from '../../project/outputs.ts'
import { Project } from '../../project/project.ts'
import { SearchStore } from '../../project/search-store.ts'
import { siteFolderFor } from '../../project/site-finder.ts'
import type { Site } from '../../site/model/model.ts'
import { ExportFolder } from './export-folder.ts'
import type { BuildOptions, BuildResult } from './options.ts'

interface BuildPlan extends BuildOptions {
  /** False where the findings are only counted, as finding what a broken link meant takes time. */
  wantsSuggestions?: boolean
}

export async function runBuild(
  plan: BuildPlan,
): Promise<{ site: Site; outputs: Outputs; result: BuildResult }> {
  const project = new Project({ ...plan, dir: await siteFolderFor(plan) })
  const state = await project.load()
  const folder = new ExportFolder(plan.out ?? join(project.root, 'out'), project.root, project.cache)
  const search = new SearchStore(project.cache)
  try {
    const outputs = await state.outputs({ target: plan.target })
    const failures = await outputs.renderAll(search)
    const { findings, totals } = await state.findings({
      wantsSuggestions: plan.wantsSuggestions,
      keepsFatal: true,
    })
    const languages = await outputs.renderer.languages()
    state.store.save()
    for (const { articles } of languages) articles.save()

    const all = sortFindings([...findings, ...failures])
    const blockers = all.filter(({ severity, fatal }) => severity === 'error' && (fatal || plan.strict))
    const pages = languages.reduce((sum, { served }) => sum + served.size, 0)
    const result = {
      ok: blockers.length === 0,
      out: folder.path,
      basePath: state.site.basePath,
      pages,
      rendered: languages.reduce((sum, { articles }) => sum + articles.rendered, 0),
      report: toReport(all, totals),
      blockers: toReport(blockers, totals).findings,
      notes: blockers.length === 0 ? await publish(outputs, folder, pages) : [],
    }
    return { site: state.site, outputs, result }
  } finally {
    search.close()
    folder.discard()
  }
}

/** Returns the notes for the user. */
async function publish(outputs: Outputs, folder: ExportFolder, pages: number): Promise<string[]> {
  const progress = startProgress('Writing pages', pages)
  for await (const [file, output] of outputs) {
    const content = await output.content()
    if ('path' in content) folder.copy(file, content.path)
    else if ('sameAs' in content) folder.duplicate(file, content.sameAs)
    else if (content.key) folder.provide(file, { ...content, key: content.key })
    else folder.write(file, content.make())
    if (output.source) progress.advance()
  }
  progress.finish()
  return [...(await outputs.notes()), ...folder.publish()]
}
