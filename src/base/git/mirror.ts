import {
  copyFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readlinkSync,
  realpathSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { basename, dirname, join } from 'node:path'
import { OverlayFs } from '../files/overlay-fs.ts'
import { isInside } from '../files/paths.ts'
import { checkOutLink } from '../files/portable.ts'
import { exportMarker } from '../files/walk.ts'
import type { Changes } from './changes.ts'

/** Only their names matter to a check. */
const bulkyFile = /\.(?:png|jpe?g|gif|webp|avif|ico|mp4|webm|mp3|pdf|zip|gz|woff2?)$/i

/**
 * Lays the repository out in a temporary folder as it was before its changes, for code that has to run there.
 * `copied` is made of real files. Whatever else is unchanged is a link to the working tree.
 */
export async function withMirror<Result>(
  changes: Changes,
  copied: string,
  work: (top: string) => Promise<Result>,
): Promise<Result> {
  const scratch = realpathSync.native(mkdtempSync(join(tmpdir(), 'plumbdoc-earlier-')))
  const disk = new OverlayFs(changes.earlier)
  const changedFolders = new Set<string>()
  for (const path of [...changes.earlier.keys(), join(copied, 'any')])
    for (
      let folder = dirname(path);
      isInside(changes.top, folder) && !changedFolders.has(folder);
      folder = dirname(folder)
    )
      changedFolders.add(folder)

  const lay = (folder: string, copy: string): void => {
    mkdirSync(copy, { recursive: true })
    for (const entry of disk.entries(folder)) {
      const [path, to] = [join(folder, entry.name), join(copy, entry.name)]
      const earlier = changes.earlier.get(path)
      const isCopied = isInside(copied, path) && entry.name !== 'node_modules' && entry.name !== '.git'
      if (earlier && changes.links.has(path)) checkOutLink(earlier, to)
      else if (earlier) writeFileSync(to, earlier)
      else if (entry.isSymbolicLink()) copyLink(path, to)
      else if (entry.isDirectory() && (isCopied || changedFolders.has(path))) {
        if (!existsSync(join(path, exportMarker))) lay(path, to)
      } else if (entry.isDirectory()) symlinkSync(path, to, 'junction')
      else if (entry.isFile() && bulkyFile.test(path)) writeFileSync(to, '')
      else if (entry.isFile()) copyFileSync(path, to)
    }
  }
  try {
    const top = join(scratch, basename(changes.top))
    lay(changes.top, top)
    return await work(top)
  } finally {
    rmSync(scratch, { recursive: true, force: true })
  }
}

/** On Windows, a link to a folder is made as a junction, which needs no privilege. Package managers make those. */
function copyLink(path: string, to: string): void {
  const isJunction = process.platform === 'win32' && statSync(path, { throwIfNoEntry: false })?.isDirectory()
  if (isJunction) symlinkSync(readlinkSync(path), to, 'junction')
  else checkOutLink(readlinkSync(path), to)
}
