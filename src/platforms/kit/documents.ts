import { posix } from 'node:path'
import { writingComponents } from '../../../components/writing/index.ts'
import { withoutCode } from '../../formats/markdown/spans.ts'
import { notDocumentation, type Tree } from '../../site/contract/tree.ts'
import type { WorkingTree } from './working-tree.ts'

const otherGenerator =
  /(?:^|\/)(?:docusaurus\.config\.[cm]?[jt]s|hugo\.(?:toml|ya?ml)|astro\.config\.[cm]?[jt]s)$/
const hiddenFolder = '.github'

/** A repository's own files: not ignored or vendored, and no fixtures or issue templates. */
export function ownFiles(tree: Tree, repository: WorkingTree, wanted: RegExp): string[] {
  const hidden = tree.files(hiddenFolder).filter((path) => !path.includes('/'))
  return [...tree.files('.'), ...hidden.map((path) => posix.join(hiddenFolder, path))].filter(
    (path) => wanted.test(path) && !notDocumentation.test(path) && !repository.isLeftOut(path),
  )
}

/** The folders that another generator publishes. Their links are written for that site, not for the repository. */
export function sitesWithin(tree: Tree): string[] {
  const configs = tree.files('.').filter((path) => path.includes('/') && otherGenerator.test(path))
  return [...new Set(configs.map((path) => `${posix.dirname(path)}/`))].filter(
    (folder) => !notDocumentation.test(folder),
  )
}

/** Whether a page uses what only our own dialect has: an include, or a built-in component. */
export function usesOurSyntax(text: string): boolean {
  if (!/<\/?[A-Z]|@include/.test(text)) return false
  const prose = withoutCode(text)
  const tags = [...prose.matchAll(/<([A-Z]\w+)(?:\s[^<>]*)?\/>|<\/([A-Z]\w+)>/g)].map(
    ([, empty, closed]) => empty ?? closed ?? '',
  )
  return (
    /^\s*@include\s+['"]/m.test(prose) ||
    tags.some((name) => writingComponents.some(({ names }) => names.includes(name)))
  )
}
