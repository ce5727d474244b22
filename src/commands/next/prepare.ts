import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { relativeFile } from '../../base/files/paths.ts'
import { isIgnoredName } from '../../base/files/walk.ts'
import { note, plural } from '../../base/terminal.ts'
import { contextOf } from '../../check/report/index.ts'
import { prettyFinding } from '../../check/report/pretty.ts'
import { withAppComponents } from '../../render/article/app-components.ts'
import { appFilesFolder } from '../../render/out-paths.ts'
import { runBuild } from '../build/build.ts'
import { ExportFolder } from '../build/export-folder.ts'
import { redirectsFile } from './embedded-site.ts'
import { exportedSite, exportFolderOf } from './exported.ts'
import { notFoundRoute, ownFolder, type Settings } from './protocol.ts'
import { redirectScriptOf } from './routes.ts'

/** Builds the site for `next build`, puts what its pages load in `public/`, and gives the routes to render. */
export async function prepare(settings: Settings, components: string[]): Promise<string[]> {
  const out = exportFolderOf(settings)
  const { site, outputs, result } = await withAppComponents(components, () =>
    runBuild({ ...settings.site, out, strict: settings.strict }),
  )
  if (!result.ok) {
    const context = contextOf([site])
    const findings = result.blockers.map((finding) => prettyFinding(finding, context))
    throw new Error([`plumbdoc stopped at ${plural(findings.length, 'error')}.`, ...findings].join('\n\n'))
  }
  const { errors, warnings } = result.report.summary
  if (errors + warnings > 0)
    note(`plumbdoc check lists ${plural(errors, 'error')} and ${plural(warnings, 'warning')} in this site.`)
  if (settings.isExport) for (const line of result.notes) note(line)

  const embedded = exportedSite(settings)
  // Every page has the style sheets of this one.
  await embedded.page(notFoundRoute)
  const files = readdirSync(out, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && !isIgnoredName(entry.name))
    .map((entry) => relativeFile(out, join(entry.parentPath, entry.name)))
    .filter((file) => file.startsWith(`${ownFolder}/`) || !embedded.isPublic(file))
  const folder = new ExportFolder(join(settings.appRoot, 'public', ownFolder), site.root)
  const inside = (file: string): string => file.slice(ownFolder.length + 1)
  try {
    folder.write('.gitignore', '*\n')
    folder.write(inside(redirectsFile), redirectScriptOf(site))
    for (const [file, content] of embedded.assets.files) folder.write(inside(file), content)
    for (const file of files.filter((name) => !name.endsWith('.html')))
      folder.copy(
        inside(file.startsWith(`${ownFolder}/`) ? file : `${appFilesFolder}/${file}`),
        join(out, file),
      )
    folder.publish()
  } finally {
    folder.discard()
  }

  // With no server to redirect, each old address gets its stub as a page.
  const stubs = files
    .filter(
      (file) =>
        settings.isExport && file.endsWith('.html') && !/(?:^|\/)index\.html$|(?:^|\/)404\.html$/.test(file),
    )
    .map((file) => `/${file.slice(0, -'.html'.length)}`)
  return [...new Set([...(await outputs.routes()), ...stubs])]
}
