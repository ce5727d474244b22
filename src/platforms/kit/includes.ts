import { posix } from 'node:path'
import { joinFile } from '../../base/files/paths.ts'
import type { IncludeSyntax } from '../../site/model/model.ts'

/** The line may be wrapped in backticks, which keep formatters away from it. */
const includeLine = /^(`?)@include\s+(['"])(?<name>.*)\2\1\s*$/

/** `@include 'path'`, naming a file in one folder. */
export function includesFrom(folder: string): IncludeSyntax {
  return {
    match: (line) => includeLine.exec(line)?.groups?.name,
    namesIn: (text) => [...text.matchAll(/@include\s+(['"])(.*)\1/g)].map(([, , name = '']) => name),
    candidates: (name) => [joinFile(folder, name.replaceAll('\\', '/'))],
    nameOf: (file) => posix.relative(folder, file),
  }
}

export const noIncludes: IncludeSyntax = {
  match: () => undefined,
  candidates: () => [],
  nameOf: (file) => file,
}
