import { existsSync } from 'node:fs'
import { homedir } from 'node:os'
import { join, posix, resolve } from 'node:path'
import ignore, { type Ignore } from 'ignore'
import { gitWithin } from '../runtime/git.ts'
import { textFrom } from './encoding.ts'
import type { OverlayFs } from './overlay-fs.ts'

/** `shared` is a `.gitignore`. `personal` is `.git/info/exclude` or `core.excludesFile`, which no other checkout has. */
export type IgnoreList = 'shared' | 'personal'

/** Says which list makes git ignore a path. The path is from `top`, and a folder's ends in a slash. */
export function ignoreMatcher(top: string, disk: OverlayFs): (path: string) => IgnoreList | undefined {
  const shared = new Map<string, Ignore | undefined>()
  const folders = new Map<string, IgnoreList | undefined>()
  const personal = listOf(existsSync(join(top, '.git')) ? personalFiles(top, disk) : [], disk)

  /** The nearest list that speaks of the path decides. */
  function listing(path: string): IgnoreList | undefined {
    for (let folder = posix.dirname(path); ; folder = posix.dirname(folder)) {
      if (!shared.has(folder)) shared.set(folder, listOf([join(top, folder, '.gitignore')], disk))
      const { ignored, unignored } =
        shared.get(folder)?.test(folder === '.' ? path : path.slice(folder.length + 1)) ?? {}
      if (ignored || unignored) return ignored ? 'shared' : undefined
      if (folder === '.') return personal?.ignores(path) ? 'personal' : undefined
    }
  }

  return function ignoredBy(path): IgnoreList | undefined {
    const parent = posix.dirname(path)
    if (parent !== '.' && !folders.has(parent)) folders.set(parent, ignoredBy(`${parent}/`))
    return folders.get(parent) ?? listing(path)
  }
}

function listOf(files: string[], disk: OverlayFs): Ignore | undefined {
  const text = files.map((file) => textOf(file, disk)).join('\n')
  return /^[^#\n]/m.test(text) ? ignore({ ignorecase: false, allowRelativePaths: true }).add(text) : undefined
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
