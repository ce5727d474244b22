import { posix } from 'node:path'
import { isInside } from '../../base/files/paths.ts'
import { once } from '../../base/runtime/once.ts'
import { under } from '../../base/text/url.ts'
import type { Scope } from '../../site/contract/platform.ts'
import type { Tree } from '../../site/contract/tree.ts'
import type { IncludeSyntax } from '../../site/model/model.ts'
import { importedFile } from '../kit/imports.ts'
import { includesFrom } from '../kit/includes.ts'
import { WorkingTree } from '../kit/working-tree.ts'
import { docFile } from './docs.ts'

/** Says which file a page means by a path, and which missing files are no mistake. */
export class SiteFiles {
  /** The folder that `@site/` stands for. */
  readonly top: string
  readonly repository: WorkingTree
  private readonly originals: Map<string, string>

  /** `outputs` are the folders that plugins write to, from the site's own. */
  constructor(
    private readonly tree: Tree,
    folder: string,
    private readonly outputs: string[],
    private readonly translations: Scope['translations'],
  ) {
    this.top = tree.fileOf(folder)
    this.repository = new WorkingTree(tree)
    this.originals = new Map([...(translations ?? [])].map(([file, translation]) => [translation, file]))
  }

  /** A translation counts from where it really lies, and the site knows it by its original's name. */
  named(path: string, fromFile: string): string {
    const file = importedFile(path, this.translations?.get(fromFile) ?? fromFile, this.top)
    return this.originals.get(file) ?? file
  }

  /** Whether a missing file is one that git ignores, that a plugin writes, that a script copies in, or that a submodule or a package holds. */
  readonly isGenerated = (file: string): boolean => {
    const { tree, top, repository } = this
    const path = tree.sources.pathOf(file)
    if (tree.sources.disk.has(path) || !isInside(tree.boundary.top, path)) return false
    return (
      file.includes('node_modules/') ||
      [file, file.replace(/\.md$/, '.mdx')].some((each) => repository.isLeftOut(each)) ||
      this.isCopiedIn(file) ||
      this.outputs.some(
        (folder) => under(posix.join(top, folder, '.').replace(/\/$/, ''), file) !== undefined,
      )
    )
  }

  /** A script names a missing folder above it, or copies into a folder above it. The docs folder itself says too little. */
  private isCopiedIn(file: string): boolean {
    const parts = posix.relative(this.top || '.', file).split('/')
    const start = parts.lastIndexOf('..') + 1
    return parts.some((_, end) => {
      const path = parts.slice(start, end + 1).join('/')
      const mentions = end > start ? this.scriptLines().filter((line) => line.includes(path)) : []
      if (mentions.length === 0) return false
      const isThere = this.tree.sources.disk.has(
        this.tree.sources.pathOf(posix.join(this.top, ...parts.slice(0, end + 1))),
      )
      return mentions.some((line) => {
        const rest = line.slice(line.lastIndexOf(path) + path.length)
        return isThere
          ? /\b(?:cp|rsync|mv)\s/.test(line) && /^[/.'"\s]*(?:$|[,;&|]|2>)/.test(rest)
          : !/^[\w.-]/.test(rest)
      })
    })
  }

  private readonly scriptLines = once(() => {
    const { tree, top, repository } = this
    const folders = [...new Set([top || '.', repository.top])].flatMap((folder) =>
      ['.', 'scripts', '.github/workflows'].map((name) => posix.join(folder, name)),
    )
    return folders
      .flatMap((folder) =>
        repository
          .namesIn(folder)
          .filter(
            (name) =>
              /^(?:package\.json|Makefile|netlify\.toml)$|\.sh$/.test(name) ||
              (/(?:scripts|workflows)$/.test(folder) && /\.(?:ya?ml|[cm]?[jt]s|py)$/.test(name)),
          )
          .map((name) => posix.join(folder, name)),
      )
      .flatMap((file) => tree.sources.text(file)?.split('\n') ?? [])
  })

  /** Imports name files from the page or from the site. Forks of HashiCorp's sites also keep `@include`. */
  includes(): IncludeSyntax {
    const shared = posix.join(this.top, 'content/partials')
    const partials = includesFrom(shared)
    return {
      ...partials,
      namesIn: undefined,
      candidates: (name, fromFile) => {
        const included = partials.candidates(name, fromFile)
        if (/^(?:\.\.?|@site)\//.test(name)) return withEndings(this.named(name, fromFile))
        if (name.startsWith('/'))
          return [posix.join(this.top || '.', name), posix.join(this.top, 'static', name), ...included]
        const isPackage =
          /^[@~]/.test(name) ||
          !(docFile.test(name) || this.tree.sources.disk.has(this.tree.sources.pathOf(shared)))
        return isPackage ? [posix.join(this.top, 'node_modules', name)] : included
      },
      nameOf: (file) =>
        partials.nameOf(file).startsWith('../')
          ? `@site/${posix.relative(this.top || '.', file)}`
          : partials.nameOf(file),
    }
  }
}

/** The bundler finds a script without its ending. */
function withEndings(file: string): string[] {
  const endings = ['js', 'jsx', 'ts', 'tsx'].flatMap((ending) => [`.${ending}`, `/index.${ending}`])
  return docFile.test(file) ? [file] : [file, ...endings.map((ending) => file + ending)]
}
