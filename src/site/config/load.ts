import { existsSync, statSync } from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import { UserError } from '../../base/errors.ts'
import { readText } from '../../base/files/encoding.ts'
import { Sources } from '../../base/files/sources.ts'
import { hashOf } from '../../base/hash.ts'
import type { Location, Position } from '../../base/text/location.ts'
import { LineIndex } from '../../base/text/location.ts'
import type { Setting } from '../../formats/config/setting.ts'
import type { SiteConfig } from './schema.ts'
import type { ConfigFinding } from './validate.ts'

export interface LoadedConfig {
  config: SiteConfig
  hash: string
  /** The config file, then all that it imports. */
  inputs: string[]
}

export const configFiles = ['ts', 'mts', 'cts', 'js', 'mjs', 'cjs', 'json'].map(
  (extension) => `plumbdoc.config.${extension}`,
)

/** `named` is the path of a config that is kept elsewhere. */
export async function loadConfig(root: string, named?: string): Promise<LoadedConfig> {
  if (named !== undefined && !statSync(named, { throwIfNoEntry: false })?.isFile())
    throw new UserError(`--config: there is no file ${named}`)
  const [file, second] = named ? [resolve(named)] : configFiles.filter((name) => existsSync(join(root, name)))
  if (file === undefined) return { config: {}, hash: '', inputs: [] }
  if (second !== undefined) throw new UserError(`${file} and ${second} are both here: keep one config file`)

  const path = resolve(root, file)
  const loaded = file.endsWith('.json')
    ? await readJson(dirname(path), basename(path))
    : await runModule(path)
  const { judgeConfig } = await import('./validate.ts')
  const findings = judgeConfig(loaded.config)
  if (findings.length > 0) {
    const { readConfigFile } = await import('../../formats/config/setting.ts')
    refuseConfig(loaded, findings, readConfigFile(new Sources(root), file).root)
  }
  return loaded
}

/** Throws when there are findings, each with the line of its key in the config file. */
export function refuseConfig(
  { inputs }: Pick<LoadedConfig, 'inputs'>,
  findings: ConfigFinding[],
  written?: Setting,
): void {
  const [path] = inputs
  if (findings.length === 0 || path === undefined) return
  const text = readText(path)
  const placeOf = ({ key, path: keys }: ConfigFinding): string => {
    const setting = keys && written?.get(...keys)
    if (setting && !setting.isUnknown) return `${setting.at.file}:${setting.at.line}`
    return `${basename(path)}:${positionOfKey(text, key).line}`
  }
  throw new UserError(findings.map((each) => `${placeOf(each)}: ${each.message}`).join('\n'))
}

async function readJson(root: string, file: string): Promise<LoadedConfig> {
  const { readDataFile } = await import('../../formats/data/data-file.ts')
  const { value, findings } = await readDataFile(new Sources(root), file)
  const [finding] = findings
  if (finding) throw new UserError(`${file}:${finding.at.line}:${finding.at.column}: ${finding.message}`)
  return { config: value as SiteConfig, hash: hashOf(JSON.stringify(value)), inputs: [join(root, file)] }
}

async function runModule(path: string): Promise<LoadedConfig> {
  const { importUserModule } = await import('../../formats/modules/user-module.ts')
  const { exports, inputs, hash } = await importUserModule(path)
  const config = ('default' in exports ? exports.default : { ...exports }) as SiteConfig
  // Its values too, as a config may read them from the environment.
  return { config, hash: hashOf(hash, fingerprint(config)), inputs: [...new Set([path, ...inputs])] }
}

function fingerprint(config: SiteConfig): string {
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

/** Where a key or a string stands in the config file: at its start, if it is not written out. */
export function placeInConfig([path]: string[], text: string): Location {
  return { file: basename(path ?? ''), ...positionOfKey(path === undefined ? '' : readText(path), text) }
}

function positionOfKey(text: string, key: string): Position {
  const quoted = [`"${key}"`, `'${key}'`].map((spelling) => text.indexOf(spelling) + 1).find(Boolean)
  const bare = [`${key}:`, key].map((spelling) => text.indexOf(spelling)).find((offset) => offset >= 0)
  return new LineIndex(text).position(quoted ?? bare ?? 0)
}
