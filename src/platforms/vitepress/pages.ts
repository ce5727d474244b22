import { compile, match } from 'path-to-regexp'
import type { Setting } from '../../formats/config/setting.ts'
import type { Tree } from '../../site/contract/tree.ts'
import { type PageFolder, placeAt } from '../kit/release.ts'

interface Pages {
  folder: PageFolder
  /** The served paths, without `.md`, of the files such as `[name].md` that code makes pages from. */
  templates: string[]
  /** Code decides where pages are served. */
  isUncertain: boolean
}

export async function readPages(tree: Tree, folder: string, config: Setting): Promise<Pages> {
  const globs = config
    .get('srcExclude')
    .items()
    .flatMap((glob) => glob.text()?.replace(/^\.\//, '') ?? [])
  const isExcluded =
    globs.length > 0
      ? (await import('picomatch')).default(globs.flatMap((glob) => [glob, `${glob}/**`]))
      : () => false
  const rewrites = config.get('rewrites')
  const rules = rewrites.entries().map(([from, to]) => rewriter(from, to.text()))
  const servedAs = (path: string): string =>
    (rules.map((rewrite) => rewrite?.(path)).find(Boolean) ?? path).replace(/\.md$/, '')
  const isTemplate = (path: string): boolean => /\[\w+\].*\.md$/.test(path)
  return {
    folder: {
      folder,
      route: '',
      place: (path) => (path.endsWith('.md') ? placeAt('', servedAs(path)) : undefined),
      isPartial: (path) => path.endsWith('.md') && (isExcluded(path) || isTemplate(path)),
    },
    templates: tree.files(folder).filter(isTemplate).map(servedAs),
    isUncertain:
      rewrites.isUnknown || rewrites.isOpen || rules.includes(undefined) || config.get('srcDir').isUnknown,
  }
}

/** Nothing for a rule that cannot be read. */
function rewriter(from: string, to: string | undefined): ((path: string) => string | undefined) | undefined {
  if (to === undefined) return undefined
  try {
    const [matches, fill] = [match(`/${from}`), compile(`/${to}`, { validate: false })]
    return (path) => {
      const found = matches(`/${path}`)
      return found ? fill(found.params).slice(1) : undefined
    }
  } catch {
    return undefined
  }
}
