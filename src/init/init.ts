import { existsSync, mkdirSync, writeFileSync } from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import { configFiles } from '../config/load.ts'
import { codeOf, messageOf, UserError } from '../errors.ts'
import { redirectsFileNames } from '../redirects/load.ts'
import { detectLayout } from '../site/layouts/detect.ts'
import { packageSource } from './package-source.ts'
import { configFile, contentFiles, projectFiles, redirectsFile, scripts } from './starter-files.ts'

/** A README or a CHANGELOG does not make a folder a site. */
const repositoryNote = /(?:^|\/)[A-Z_-]+\.md$/

export interface Initialized {
  created: string[]
  notes: string[]
}

/** Makes a small site in a folder, or gives the site that is there what it lacks. No file is overwritten. */
export function initSite(dir: string): Initialized {
  const root = resolve(dir)
  const hasAny = (names: string[]): boolean => names.some((name) => existsSync(join(root, name)))
  const hasPages = existsSync(root) && holdsPages(root)
  const source = packageSource(root)
  // Sample pages would be strays in a site that has its own, and a second config or redirects file could shadow the first.
  const files = {
    ...(!hasPages && contentFiles),
    ...(!hasPages && !hasAny(redirectsFileNames) && redirectsFile),
    ...(!hasPages && !hasAny(configFiles) && configFile),
    ...projectFiles(basename(root), source),
  }
  const created = Object.entries(files).flatMap(([file, text]) =>
    createFile(join(root, file), text) ? file : [],
  )
  const kept = Object.keys(files).filter((file) => !created.includes(file))
  const notes = kept.map((file) => `${file} exists, and is left as it is.`)
  if (hasPages) notes.unshift('The folder has pages already, so no sample pages are added.')
  if (kept.includes('package.json')) notes.push(`Scripts for it: ${JSON.stringify(scripts, null, 2)}`)
  else if (/^(?:git\+)?file:/.test(source))
    notes.push(
      `package.json takes plumbdoc from ${source}. For CI, change that to a git URL that it can reach.`,
    )
  return { created, notes }
}

function holdsPages(root: string): boolean {
  const { layout, files = [] } = detectLayout(root, new Set()) ?? {}
  return (
    layout !== undefined &&
    (!layout.bare || files.some((file) => layout.pagePath(file) && !repositoryNote.test(file)))
  )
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
