import { createHash } from 'node:crypto'
import { accessSync, constants, createReadStream, statSync } from 'node:fs'
import { basename, delimiter, join, resolve } from 'node:path'
import { UserError } from '../../../base/errors.ts'
import { hashOf } from '../../../base/hash.ts'
import type { ExampleCommand } from '../../../site/config/examples.ts'
import { fileNameFor } from './file-name.ts'

const defaultTimeoutSeconds = 20

/** A command from the config, ready to be run in any folder. */
export interface Program {
  /** What findings call it. */
  name: string
  path: string
  /** `{file}` is still in them. */
  args: string[]
  fileName: string
  timeoutSeconds: number
  /** Changes with the command, the program's bytes and the files that its arguments name. */
  identity: string
}

/** Finds a command's program, and the site's files among its arguments. `place` is where the config names it. */
export async function locateProgram(command: ExampleCommand, root: string, place: string): Promise<Program> {
  const [written = '', ...given] = command.run
  const path = findExecutable(written, root)
  if (!path) throw new UserError(`${place}: --run-examples cannot run ${whyMissing(written, root)}`)
  const fileName = fileNameFor(command)
  const inputs = [path]
  const args = given.map((argument) => {
    const [, option = '', value = ''] = /^(-[\w-]+=)?(.*)$/s.exec(argument) ?? []
    // A bare word is a subcommand, even when a file of the site has its name.
    if (!/[./\\]/.test(value) || value === fileName || !isFile(resolve(root, value))) return argument
    inputs.push(resolve(root, value))
    return option + resolve(root, value)
  })
  const contents = await Promise.all(inputs.map(hashOfFile))
  return {
    name: basename(written),
    path,
    args,
    fileName,
    timeoutSeconds: command.timeout ?? defaultTimeoutSeconds,
    identity: hashOf(JSON.stringify([command.run, fileName, command.timeout, contents])),
  }
}

const isPath = (program: string): boolean => /[/\\]/.test(program)

function findExecutable(program: string, root: string): string | undefined {
  const searched = (process.env.PATH ?? '').split(delimiter).filter(Boolean)
  const folders = isPath(program) ? [root] : [...searched, join(root, 'node_modules/.bin')]
  // Beside `npx.cmd` lies a shell script named `npx`, which Windows cannot start.
  const needsEnding = process.platform === 'win32' && !/\.(?:exe|com|cmd|bat)$/i.test(program)
  const endings = needsEnding ? ['.exe', '.com', '.cmd', '.bat'] : ['']
  return folders
    .flatMap((folder) => endings.map((ending) => resolve(folder, program + ending)))
    .find((path) => isFile(path) && isExecutable(path))
}

function whyMissing(program: string, root: string): string {
  if (/\s/.test(program) && !isFile(resolve(root, program)))
    return `"${program}": there is no such program; give each argument its own string in "run"`
  if (!isPath(program)) return `${program}: it is not installed, or not on the PATH`
  return `${program}: ${isFile(resolve(root, program)) ? 'the file is not executable' : 'there is no such file'}`
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile()
  } catch {
    return false
  }
}

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK)
    return true
  } catch {
    return false
  }
}

/** By content, so that a CI job which installs the same program again keeps its cache. */
async function hashOfFile(path: string): Promise<string> {
  const hash = createHash('sha1')
  try {
    for await (const chunk of createReadStream(path, { highWaterMark: 2 ** 20 })) hash.update(chunk)
  } catch {
    // A program may be executable without being readable.
    const { size, mtimeMs } = statSync(path)
    return `${size} ${mtimeMs}`
  }
  return hash.digest('hex')
}
