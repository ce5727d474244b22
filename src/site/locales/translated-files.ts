import { posix, resolve } from 'node:path'
import { UnreadableFile } from '../../base/files/encoding.ts'
import { OverlayFs } from '../../base/files/overlay-fs.ts'
import { Sources } from '../../base/files/sources.ts'
import { walk } from '../../base/files/walk.ts'
import { markdownFile, mediaFile, type ReleaseSource } from '../contract/tree.ts'
import type { Site } from '../model/model.ts'

/**
 * A locale's files, by the names of the files that they stand for. An older release that is a tree of its
 * own may hold the locale's folder too.
 */
export function listTranslations(main: Site, dir: string, older: ReleaseSource[]): Map<string, string> {
  const stemOf = (file: string): string => file.replace(markdownFile, '')
  const originals = new Map(main.pages.map(({ file }) => [stemOf(file), file]))
  const files = new Map<string, string>()
  for (const { root, filePrefix } of [
    { root: main.root, filePrefix: '' },
    ...(dir.startsWith('..') ? [] : older),
  ]) {
    const { disk } = main.sources
    main.sources.boundaryOf(filePrefix).requireFolder(resolve(root, dir), filePrefix + dir)
    const folder = disk.realPath(resolve(root, dir))
    for (const path of folder === undefined ? [] : walk(folder, '.', { disk })) {
      const name = filePrefix + path
      // `a.md` may translate `a.mdx`.
      const isOtherEnding = markdownFile.test(name) && !main.sources.disk.has(main.sources.pathOf(name))
      files.set((isOtherEnding && originals.get(stemOf(name))) || name, filePrefix + posix.join(dir, path))
    }
  }
  return files
}

/** The main tree with these translations laid over it, so that any layout reads it as one tree. */
export function overlaidSources({ root, sources: main }: Site, files: Map<string, string>): Sources {
  const changes = new Map(main.disk.changes)
  const elsewhere = new Map<string, string>()
  for (const [file, translation] of files) {
    const path = main.pathOf(translation)
    const bytes = mediaFile.test(file) ? undefined : bytesOf(main.disk, path)
    changes.set(main.disk.realPlace(main.pathOf(file)), bytes ?? Buffer.of())
    // What is copied, measured or imported is opened by its path.
    if (!bytes || !markdownFile.test(file)) elsewhere.set(file, path)
  }
  return new Sources(root, new OverlayFs(changes), elsewhere)
}

function bytesOf(disk: OverlayFs, path: string): Buffer | undefined {
  try {
    return disk.bytes(path)
  } catch (error) {
    if (error instanceof UnreadableFile) return undefined
    throw error
  }
}
