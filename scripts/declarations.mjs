// Makes dist/types/: the declarations that the package's exports lead to, and no others.
import { execFileSync } from 'node:child_process'
import { cpSync, mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, posix } from 'node:path'
import { root } from './source-hash.mjs'

const folder = './dist/types/'
const relativeImport = /(?<=(?:from|import)[ (]['"])\.[^'"]*(?=\.tsx?['"])/g

export function declarations() {
  const all = mkdtempSync(join(tmpdir(), 'plumbdoc-types-'))
  try {
    const flags = ['-p', '.', '--noEmit', 'false', '--noCheck', '--declaration', '--emitDeclarationOnly']
    const output = ['--rootDir', '.', '--outDir', all]
    execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', ...flags, ...output], {
      cwd: root,
      stdio: ['ignore', 2, 2],
    })
    rmSync(join(root, folder), { recursive: true, force: true })
    const { exports } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'))
    const files = new Set(Object.values(exports).flatMap(({ types }) => types?.slice(folder.length) ?? []))
    for (const file of files) {
      cpSync(join(all, file), join(root, folder, file))
      for (const path of readFileSync(join(all, file), 'utf8').match(relativeImport) ?? [])
        files.add(`${posix.join(posix.dirname(file), path)}.d.ts`)
    }
  } finally {
    rmSync(all, { recursive: true, force: true })
  }
}
