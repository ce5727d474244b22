import { posix } from 'node:path'
import { isInside } from '../../base/files/paths.ts'
import { under } from '../../base/text/url.ts'
import type { Scope } from '../../site/contract/platform.ts'
import type { Tree } from '../../site/contract/tree.ts'
import type { IncludeSyntax } from '../../site/model/model.ts'
import { importedFile } from '../kit/imports.ts'
import { includesFrom } from '../kit/includes.ts'
import { WorkingTree } from '../kit/working-tree.ts'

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

  /** Whether a missing file is one that git ignores, that a plugin writes, or that a submodule holds. */
  readonly isGenerated = (file: string): boolean => {
    const { tree, top, repository } = this
    const path = tree.sources.pathOf(file)
    if (tree.sources.disk.has(path) || !isInside(tree.boundary.top, path)) return false
    return (
      repository.isLeftOut(file) ||
      this.outputs.some(
        (folder) => under(posix.join(top, folder, '.').replace(/\/$/, ''), file) !== undefined,
      )
    )
  }

  /** Imports name files from the page or from the site. Forks of HashiCorp's sites also keep `@include`. */
  includes(): IncludeSyntax {
    const partials = includesFrom(posix.join(this.top, 'content/partials'))
    return {
      ...partials,
      candidates: (name, fromFile) =>
        /^(?:\.\.?|@site)?\//.test(name)
          ? [
              this.named(name.replace(/^\//, '@site/'), fromFile),
              ...(name[0] === '/' ? partials.candidates(name, fromFile) : []),
            ]
          : partials.candidates(name, fromFile),
      nameOf: (file) =>
        partials.nameOf(file).startsWith('../')
          ? `@site/${posix.relative(this.top || '.', file)}`
          : partials.nameOf(file),
    }
  }
}
