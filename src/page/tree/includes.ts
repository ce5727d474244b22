import { posix } from 'node:path'
import { UnreadableFile } from '../../base/files/encoding.ts'
import { joinFile } from '../../base/files/paths.ts'
import { SourceFile, type Sources } from '../../base/files/sources.ts'
import type { PendingFinding } from '../../base/finding.ts'
import { limits } from '../../base/limits.ts'
import { misspelt, nearest } from '../../base/text/nearest.ts'
import type { Release } from '../../site/model/model.ts'
import { type ParseContext, UnusablePage, unreadable } from './parse-context.ts'

/** The partial that the include line from `start` to `end` names. When there is none, reports why. */
export function openPartial(
  context: ParseContext,
  target: string,
  from: SourceFile,
  start: number,
  end: number,
): SourceFile | undefined {
  const { name, excerpt } = splitTarget(target, (whole) =>
    candidatesOf(context, whole, from.file).some((file) => mayInclude(context, file)),
  )
  // An imported partial is named above its tag.
  const written = [start, 0].map((offset) => from.text.indexOf(name, offset)).find((offset) => offset !== -1)
  const at = from.locate(written ?? start, name.length)
  const fail = (rule: string, message: string, rest: Partial<PendingFinding> = {}): undefined => {
    context.findings.push({ rule, at, message, target: name, fatal: true, ...rest })
    return undefined
  }
  const { includes, includeDirs = [], filePrefix } = context.release
  const { all: partials, byName, byLowerCase } = indexOf(context.release)
  const candidates = candidatesOf(context, name, from.file).map(
    (candidate) => byName.get(candidate.normalize()) ?? candidate,
  )
  const isListed = (candidate = ''): boolean => byName.has(candidate.normalize())
  // A name that differs from a partial's by case alone opens on some systems, and must fail on all.
  const miscased = !isListed(candidates[0]) && byLowerCase.has(candidates[0]?.toLowerCase() ?? '')
  const file = candidates.find((each) => isListed(each) || (!miscased && mayInclude(context, each)))

  const prefixes = [filePrefix, ...includeDirs.map(({ prefix }) => prefix)]
  if (file === undefined || !(isListed(file) || prefixes.some((prefix) => file.startsWith(prefix)))) {
    const tried = includes.reachesAnyFile
      ? candidates.filter((each) => context.sources.disk.has(context.sources.pathOf(each)))
      : [candidates[0] ?? '']
    const accesses = [...tried, ...candidates.slice(candidates.length - includeDirs.length)].map((each) =>
      context.sources.access(each),
    )
    const access = file === undefined ? (accesses.find((each) => each !== 'missing') ?? 'missing') : 'outside'
    if (!miscased && access !== 'missing' && includes.reachesAnyFile) {
      context.hasUnknownAnchors = true
      return fail(
        'missing-include',
        `${name} is not read: it is hidden, ignored by git or outside the repository`,
        {
          suggestion: 'add the file to git, so that it is checked too',
          isWarning: true,
        },
      )
    }
    if (!miscased && (access === 'generated' || access === 'ignored')) {
      return fail('missing-include', `git ignores ${name}, so it is not published`, {
        suggestion: 'add the file to git, or have it written to the folder of the pages',
      })
    }
    if (access === 'missing' && !miscased && context.release.conventions.isGenerated?.(candidates[0] ?? '')) {
      context.absent.add(candidates[0] ?? '')
      context.hasUnknownAnchors = true
      return undefined
    }
    if (access === 'outside' || access === 'hidden') {
      return fail('missing-include', `${name} lies outside the site`, {
        suggestion: 'copy the file into the partials folder, or name its folder in "includeDirs"',
      })
    }
    const near = nearestPartial(
      name,
      partials.map((partial) => includes.nameOf(partial)),
    )
    const fix = miscased && near ? { at, from: name, to: near } : undefined
    return fail('missing-include', `there is no partial ${name}`, {
      ...misspelt(name, near, `create ${candidates[0]}, or remove the include`),
      fix,
    })
  }

  context.partials.add(file)
  if (includeDirs.length > 0)
    for (const each of candidates.slice(0, candidates.indexOf(file))) context.absent.add(each)
  const repeat = context.reading.findIndex((open) => open.file === file)
  if (repeat !== -1) {
    const cycle = [...context.reading.slice(repeat).map((open) => open.file), file].map((step) =>
      includes.nameOf(step),
    )
    return fail('include-cycle', `${name} includes itself: ${cycle.join(' → ')}`, {
      suggestion: 'remove one of these includes',
    })
  }
  const site = { file: from.file, start, end, at: from.locate(start), partial: file, excerpt }
  const partial = context.readIncluded(site)
  if (partial instanceof UnreadableFile) {
    context.findings.push(unreadable(file, partial))
    return undefined
  }
  if (!(partial instanceof SourceFile)) {
    const place = from.locate((written ?? start) + name.length + 1, excerpt?.length)
    return fail('missing-include', partial.message, { ...partial, at: place, target })
  }
  context.includes.push(site)
  context.includedCharacters += partial.text.length
  const limit = passedLimit(context)
  if (limit === undefined) return partial

  const outermost = context.includes.findLast((site) => site.file === context.file)
  throw new UnusablePage({
    rule: 'include-cycle',
    at: (outermost && context.reading[0]?.locate(outermost.start)) ?? at,
    message: `this include expands past the limit of ${limit}`,
    suggestion: 'look for partials that include the same partial more than once',
    fatal: true,
  })
}

/** `main.tf#network` names a part of a file, unless a file has that whole name. */
function splitTarget(target: string, exists: (name: string) => boolean): { name: string; excerpt?: string } {
  const mark = target.lastIndexOf('#')
  return mark <= 0 || exists(target)
    ? { name: target }
    : { name: target.slice(0, mark), excerpt: target.slice(mark + 1) }
}

/** Every file that an include with this name may stand for, and whether it can be read. */
export function partialsNamed(
  target: string,
  fromFile: string,
  release: Release,
  sources: Sources,
): Array<{ file: string; isReadable: boolean }> {
  const { byName } = indexOf(release)
  return [...new Set([target, splitTarget(target, () => false).name])]
    .flatMap((name) => candidatesOf({ release }, name, fromFile))
    .map((name) => {
      const listed = byName.get(name.normalize())
      return { file: listed ?? name, isReadable: listed !== undefined || sources.isAccessible(name) }
    })
}

function candidatesOf({ release }: Pick<ParseContext, 'release'>, name: string, fromFile: string): string[] {
  const further = (release.includeDirs ?? []).map(({ prefix }) =>
    joinFile(prefix, name.replaceAll('\\', '/')),
  )
  return [...release.includes.candidates(name, fromFile), ...further]
}

function mayInclude({ sources, release }: ParseContext, file: string): boolean {
  const access = sources.access(file)
  return (
    access === 'open' || (access === 'generated' && file.startsWith(`${release.conventions.pagesFolder}/`))
  )
}

/** A file that is imported as text. It counts among the page's partials, but no line stands for it. */
export function openImported(context: ParseContext, name: string, from: SourceFile): SourceFile | undefined {
  const file = openPartial(context, name, from, 0, 0)
  if (file) context.includes.pop()
  return file
}

interface PartialIndex {
  all: string[]
  byName: Map<string, string>
  byLowerCase: Set<string>
}

const indexes = new WeakMap<Release, PartialIndex>()

function indexOf(release: Release): PartialIndex {
  const known = indexes.get(release)
  if (known) return known
  const all = [...release.partials, ...(release.sharedPartials ?? [])]
  const index = {
    all,
    byName: new Map(all.map((file) => [file.normalize(), file])),
    byLowerCase: new Set(all.map((file) => file.toLowerCase())),
  }
  indexes.set(release, index)
  return index
}

function passedLimit(context: ParseContext): string | undefined {
  if (context.includes.length > limits.includesPerPage) return `${limits.includesPerPage} includes in a page`
  if (context.reading.length > limits.nestingDepth) return `${limits.nestingDepth} levels of includes`
  if (context.includedCharacters > limits.expandedCharacters)
    return `${limits.expandedCharacters / 2 ** 20} MB in a page`
  return undefined
}

function nearestPartial(name: string, names: string[]): string | undefined {
  const stem = (path: string): string => posix.parse(path).name.toLowerCase()
  const sameStem = names.filter((candidate) => stem(candidate) === stem(name))
  return nearest(name, sameStem) ?? sameStem[0] ?? nearest(name, names)
}
