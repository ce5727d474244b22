import { applyEdits, modify } from 'jsonc-parser'
import { messageOf, UserError } from '../../base/errors.ts'
import { writeAtomically } from '../../base/files/atomic-write.ts'
import { type Decoded, encode, readDecoded } from '../../base/files/encoding.ts'
import { nextDependencies, nextScripts } from './next-files.ts'

type Fields = Record<string, string>

export interface Manifest {
  scripts: Fields
  dependencies?: Fields
  devDependencies?: Fields
}

const scripts = {
  dev: 'plumbdoc dev',
  build: 'plumbdoc build',
  serve: 'plumbdoc serve',
  check: 'plumbdoc check',
  'check:links': 'plumbdoc check --only links',
  'check:nav': 'plumbdoc check --only nav',
  'check:redirects': 'plumbdoc check --only redirects',
  'check:examples': 'plumbdoc check --only examples',
}

/** What a site needs in its package.json. sharp makes the smaller copies of its images. */
export function manifestFor(source: string, next: boolean): Manifest {
  const packages = { plumbdoc: source, sharp: '^0.35.6' }
  return next
    ? { scripts: { ...scripts, ...nextScripts }, dependencies: { ...nextDependencies, ...packages } }
    : { scripts, devDependencies: packages }
}

function readPackageFile(path: string): { file: Decoded; own: Record<string, Fields | undefined> } {
  try {
    const file = readDecoded(path)
    const own = JSON.parse(file.raw)
    if (own?.constructor !== Object) throw new Error('it is not a JSON object')
    return { file, own }
  } catch (error) {
    throw new UserError(`${path} cannot be read: ${messageOf(error)}`)
  }
}

/**
 * Adds what a package.json lacks, and keeps all that it has. A script whose name is taken gets `docs:` before it.
 * Returns whether the file changed, and the name of the script that previews the site.
 */
export function completePackageFile(
  path: string,
  wanted: Manifest,
): { isChanged: boolean; devScript: string } {
  const { file, own } = readPackageFile(path)
  const nameFor = (name: string, command: string): string =>
    (own.scripts?.[name] ?? command).includes(command) ? name : `docs:${name}`
  const installed = { ...own.optionalDependencies, ...own.dependencies, ...own.devDependencies }
  const additions = Object.entries(wanted).flatMap(([group, fields]: [string, Fields]) =>
    Object.entries(fields)
      .map(([name, value]) => ({ group, name: group === 'scripts' ? nameFor(name, value) : name, value }))
      .filter(({ name }) => (group === 'scripts' ? own.scripts : installed)?.[name] === undefined),
  )
  const indent = /^[ \t]+(?=")/m.exec(file.raw)?.[0] ?? '  '
  const formattingOptions = { insertSpaces: indent[0] === ' ', tabSize: indent.length }
  const raw = additions.reduce(
    (text, { group, name, value }) =>
      applyEdits(text, modify(text, [group, name], value, { formattingOptions })),
    file.raw,
  )
  if (additions.length > 0) writeAtomically(path, encode({ ...file, raw }))
  return { isChanged: additions.length > 0, devScript: nameFor('dev', wanted.scripts.dev ?? '') }
}
