import { existsSync, mkdirSync, writeFileSync } from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import { codeOf, messageOf, UserError } from '../../base/errors.ts'
import { relativeFile } from '../../base/files/paths.ts'
import { Sources } from '../../base/files/sources.ts'
import { repositoryOf } from '../../base/runtime/git.ts'
import { redirectsFileNames } from '../../formats/redirects/load.ts'
import { configFiles } from '../../site/config/load.ts'
import { Tree } from '../../site/contract/tree.ts'
import { nextFiles } from './next-files.ts'
import { completePackageFile, manifestFor } from './package-file.ts'
import { packageSource } from './package-source.ts'
import { configFile, contentFiles, projectFiles, redirectsFile, workflowFile } from './starter-files.ts'

const appFiles = ['app', 'src/app', ...['js', 'mjs', 'ts', 'mts'].map((ending) => `next.config.${ending}`)]

export interface Initialized {
  created: string[]
  updated: string[]
  /** The npm script that previews the site. */
  devScript: string
  notes: string[]
}

/** Makes a small site in a folder, or gives the site that is there what it lacks. Of the files there, only package.json changes. */
export function initSite(dir: string, { next = false } = {}): Initialized {
  const root = resolve(dir)
  const hasAny = (names: string[]): boolean => names.some((name) => existsSync(join(root, name)))
  const hasPages = existsSync(root) && holdsPages(root)
  const source = packageSource(root)
  const hasApp = next && hasAny(appFiles)
  const manifest = manifestFor(source, next)
  // Sample pages would be strays in a site that has its own, and a second config or redirects file could shadow the first.
  const files = {
    ...(!hasPages && contentFiles),
    ...(!hasPages && !hasAny(redirectsFileNames) && redirectsFile),
    ...(!hasPages && !hasAny(configFiles) && configFile),
    ...(next && !hasApp && nextFiles),
    ...projectFiles(basename(root), manifest, next),
    // npm would link to a folder, and Next.js does not follow a link that leaves the app.
    ...(next && /^file:(?!.*\.tgz$)/.test(source) && { '.npmrc': 'install-links=true\n' }),
  }
  // First, so that a package.json that cannot be read stops the run before it has written anything.
  const { isChanged, devScript } = hasAny(['package.json'])
    ? completePackageFile(join(root, 'package.json'), manifest)
    : { isChanged: false, devScript: 'dev' }
  const created = Object.entries(files).flatMap(([file, text]) =>
    createFile(join(root, file), text) ? file : [],
  )
  const kept = Object.keys(files).filter((file) => !created.includes(file) && file !== 'package.json')
  const notes = kept.map((file) => `${file} exists, and is left as it is.`)
  if (hasPages) notes.unshift('The folder has pages already, so no sample pages are added.')
  if (hasApp)
    notes.push("The folder has a Next.js app already. The manual's Next.js page shows what to add to it.")
  const repository = repositoryOf(root)
  if (created.includes(workflowFile) && repository && repository !== root)
    notes.push(
      `GitHub runs only the workflows at the top of a repository. Move ${workflowFile} there, set its working-directory to ${relativeFile(repository, root)}, and put that folder before its path "out".`,
    )
  if (created.includes('package.json') && /^(?:git\+)?file:/.test(source))
    notes.push(
      `package.json takes plumbdoc from ${source}. For CI, change that to a git URL that it can reach.`,
    )
  return { created, updated: isChanged ? ['package.json'] : [], devScript, notes }
}

function holdsPages(root: string): boolean {
  const tree = new Tree({ root, filePrefix: '', version: '', label: '' }, new Sources(root))
  return tree.documents().length > 0
}

function createFile(path: string, text: string): boolean {
  try {
    mkdirSync(dirname(path), { recursive: true })
    writeFileSync(path, text, { flag: 'wx' })
    return true
  } catch (error) {
    if (codeOf(error) === 'EEXIST' && (error as NodeJS.ErrnoException).syscall === 'open') return false
    throw new UserError(`${path} cannot be written (${codeOf(error) ?? messageOf(error)})`)
  }
}
