import { existsSync } from 'node:fs'
import { homedir } from 'node:os'
import { join, posix, resolve, sep } from 'node:path'
import ignore, { type Ignore } from 'ignore'
import { gitWithin } from '../runtime/git.ts'
import { textFrom } from './encoding.ts'
import type { OverlayFs } from './overlay-fs.ts'

/** `shared` is a `.gitignore`. `personal` is `.git/info/exclude` or `core.excludesFile`, which no other checkout has. */
export type IgnoreList = 'shared' | 'personal'

/** Says which list makes git ignore a path. The path is from `top`, and a folder's ends in a slash. */
export function ignoreMatcher(top: string, disk: OverlayFs): (path: string) => IgnoreList | undefined {
  const personal = listOf(existsSync(join(top, '.git')) ? personalFiles(top, disk) : [], disk)
  /** By a folder's path with its slash, which is empty for the top. */
  const folders = new Map<string, Folder>()

  function folderAt(path: string): Folder {
    let folder = folders.get(path)
    if (!folder) {
      const rules = listOf([`${top}${sep}${path}.gitignore`], disk)
      const above = path === '' ? [] : folderAt(parentOf(path)).lists
      const lists = rules ? [{ start: path.length, rules }, ...above] : above
      folder = { listed: path === '' ? undefined : ignoredBy(path), lists }
      folders.set(path, folder)
    }
    return folder
  }

  function ignoredBy(path: string): IgnoreList | undefined {
    const parent = parentOf(path)
    const { listed, lists } = folderAt(parent)
    if (listed) return listed
    const name = path.slice(parent.length, path.endsWith('/') ? -1 : undefined)
    // The nearest list that speaks of the path decides.
    for (const { start, rules } of lists) {
      const { ignored, unignored } = rules(path.slice(start), name) ?? {}
      if (ignored || unignored) return ignored ? 'shared' : undefined
    }
    return personal?.(path, name)?.ignored ? 'personal' : undefined
  }

  return ignoredBy
}

interface Folder {
  listed: IgnoreList | undefined
  /** Its own list and those above it, each with the length of its folder's path. */
  lists: Array<{ start: number; rules: Rules }>
}

const parentOf = (path: string): string => path.slice(0, path.lastIndexOf('/', path.length - 2) + 1)

/** What a list says of a path with this last name. Its folders have been asked about already. */
type Rules = (path: string, name: string) => { ignored: boolean; unignored: boolean } | undefined

function listOf(files: string[], disk: OverlayFs): Rules | undefined {
  const lines = files.flatMap((file) => textOf(file, disk).split('\n')).filter((line) => /^[^#]/.test(line))
  if (lines.length === 0) return undefined
  // The last rule keeps the library from judging a path by its folders, which another list may have let through.
  const compile = (rules: string[]): Ignore =>
    ignore({ ignorecase: false, allowRelativePaths: true }).add([...rules, '!*/'])
  const [forFiles, forFolders] = [compile(lines), compile(lines.map((line) => line.replace(/\/ *$/, '')))]
  // It also tries each rule in turn, which is slow for every file of a repository, and most files match none.
  const mayMatch = new RegExp(lines.map(literalPartOf).join('|'))
  return (path, name) => {
    if (!mayMatch.test(name)) return undefined
    return path.endsWith('/') ? forFolders.test(path.slice(0, -1)) : forFiles.test(path)
  }
}

/** A pattern for some text that is in the last name of every path that a rule matches. It may be empty. */
function literalPartOf(rule: string): string {
  if (rule.includes('\\')) return ''
  const name = posix.basename(rule.trimEnd()).replace(/\[.*\]/, '*')
  if (/^[\w.-]+$/.test(name)) return `^${name.replaceAll('.', '\\.')}$`
  const texts = name.match(/[\w.-]+/g) ?? []
  return texts.reduce((a, b) => (b.length > a.length ? b : a), '').replaceAll('.', '\\.')
}

function textOf(path: string, disk: OverlayFs): string {
  try {
    return disk.has(path) ? textFrom(disk.bytes(path)) : ''
  } catch {
    return ''
  }
}

/** Git is asked once for each repository, as a preview reads its site many times. */
const excludesFiles = new Map<string, string>()

/** The weaker list first. */
function personalFiles(top: string, disk: OverlayFs): string[] {
  const excludesFile =
    excludesFiles.get(top) ??
    (gitWithin(2000, top, ['config', '--path', '--get', 'core.excludesFile']).trim() ||
      join(process.env.XDG_CONFIG_HOME || join(homedir(), '.config'), 'git/ignore'))
  excludesFiles.set(top, excludesFile)
  // In a submodule or a second work tree, `.git` is a file that names the folder.
  const own = resolve(top, /^gitdir: (.+)/.exec(textOf(join(top, '.git'), disk))?.[1] ?? '.git')
  const common = resolve(own, textOf(join(own, 'commondir'), disk).trim())
  return [resolve(top, excludesFile), join(common, 'info/exclude')]
}
