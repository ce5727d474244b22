import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { hashOf } from '../cache/hash.ts'
import { UserError } from '../errors.ts'
import { builtInRules } from '../rules/index.ts'
import { LineIndex } from '../source/location.ts'
import { nearest } from '../source/nearest.ts'
import { readText } from '../source/text.ts'
import type { Config } from './schema.ts'
import type { ConfigMistake } from './validate.ts'

export interface LoadedConfig {
  config: Config
  hash: string
  inputs: string[]
}

export const configFiles = ['ts', 'js', 'mjs', 'json'].map((extension) => `plumbdoc.config.${extension}`)

export async function loadConfig(root: string): Promise<LoadedConfig> {
  const [file, second] = configFiles.filter((name) => existsSync(join(root, name)))
  if (file === undefined) return { config: {}, hash: '', inputs: [] }
  if (second !== undefined) throw new UserError(`${file} and ${second} are both here: keep one config file`)

  const loaded = file.endsWith('.json') ? await readJson(root, file) : await runModule(join(root, file))
  const { findConfigMistakes } = await import('./validate.ts')
  const shapeMistakes = findConfigMistakes(loaded.config)
  const mistakes = shapeMistakes.length > 0 ? shapeMistakes : findNameMistakes(loaded.config)
  if (mistakes.length === 0) return loaded

  const text = readText(join(root, file))
  throw new UserError(
    mistakes.map(({ key, message }) => `${file}:${lineOfKey(text, key)}: ${message}`).join('\n'),
  )
}

async function readJson(root: string, file: string): Promise<LoadedConfig> {
  const { readDataFile } = await import('../source/data-file.ts')
  const { value, problems } = await readDataFile(root, file)
  const [problem] = problems
  if (problem) throw new UserError(`${file}:${problem.at.line}:${problem.at.column}: ${problem.message}`)
  return { config: value as Config, hash: hashOf(JSON.stringify(value)), inputs: [join(root, file)] }
}

async function runModule(path: string): Promise<LoadedConfig> {
  const { importUserModule } = await import('../source/user-module.ts')
  const { exports, inputs, hash } = await importUserModule(path)
  const config = ('default' in exports ? exports.default : { ...exports }) as Config
  // Its values too, as a config may read them from the environment.
  return { config, hash: hashOf(hash, fingerprint(config)), inputs }
}

function fingerprint(config: Config): string {
  const seen = new WeakSet<object>()
  const flatten = (_key: string, value: unknown): unknown => {
    if (typeof value === 'function' || typeof value === 'bigint' || value instanceof RegExp)
      return String(value)
    if (typeof value !== 'object' || value === null) return value
    if (seen.has(value)) return null
    seen.add(value)
    return value
  }
  return JSON.stringify(config, flatten) ?? ''
}

function findNameMistakes({ rules = {}, customRules = [], versions = [] }: Config): ConfigMistake[] {
  const ids = [...builtInRules, ...customRules].map((rule) => rule.id)
  const unknown = Object.keys(rules).filter((id) => !ids.includes(id))
  return [
    ...unknown.map((id) => {
      const near = nearest(id, ids)
      const help = near ? `did you mean "${near}"?` : '`plumbdoc explain` lists the rules'
      return { key: id, message: `unknown rule "rules.${id}"; ${help}` }
    }),
    ...repeats(ids).map((id) => ({ key: id, message: `two rules have the id "${id}"` })),
    ...repeats(versions.map(({ name }) => name)).map((name) => ({
      key: name,
      message: `two versions have the name "${name}"`,
    })),
  ]
}

function repeats(names: string[]): string[] {
  return names.filter((name, index) => names.indexOf(name) !== index)
}

function lineOfKey(text: string, key: string): number {
  const offsets = [`"${key}"`, `'${key}'`, `${key}:`].map((spelling) => text.indexOf(spelling))
  return new LineIndex(text).position(offsets.find((offset) => offset >= 0) ?? 0).line
}
