// Runs one of dist/'s bundles from V8's code cache, which Node 20 cannot do by itself.
// The first run on each version of V8 compiles the whole bundle, and keeps the result beside it.
const { createHash } = require('node:crypto')
const { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } = require('node:fs')
const { createRequire } = require('node:module')
const { join } = require('node:path')
const { cachedDataVersionTag, setFlagsFromString } = require('node:v8')
const { Script } = require('node:vm')

const dist = join(__dirname, '../dist')
const cacheFolder = join(dist, 'code-cache')
const checksumLength = 20

/** V8 checks only the source's length, and crashes on damaged data. */
const checksumOf = (source, code) => createHash('sha1').update(source).update(code).digest()

function readCode(path, source) {
  try {
    const bytes = readFileSync(path)
    const code = bytes.subarray(checksumLength)
    return checksumOf(source, code).equals(bytes.subarray(0, checksumLength)) ? code : undefined
  } catch {
    return undefined
  }
}

function compileAndKeep(path, source, filename) {
  const draft = `${path}.${process.pid}-${require('node:worker_threads').threadId}`
  try {
    mkdirSync(cacheFolder, { recursive: true })
    writeFileSync(draft, '')
  } catch {
    // In a read-only install, each function is compiled when it is first called.
    return new Script(source.toString('latin1'), { filename })
  }
  setFlagsFromString('--no-lazy')
  const script = new Script(source.toString('latin1'), { filename })
  setFlagsFromString('--lazy')
  const code = script.createCachedData()
  try {
    writeFileSync(draft, Buffer.concat([checksumOf(source, code), code]))
    renameSync(draft, path)
  } catch {
    rmSync(draft, { force: true })
  }
  return script
}

module.exports = function loadBundle(name) {
  const filename = join(dist, `${name}.bundle.js`)
  const source = readFileSync(filename)
  const path = join(cacheFolder, `${name}-${cachedDataVersionTag()}`)
  const cachedData = readCode(path, source)
  let script = cachedData && new Script(source.toString('latin1'), { filename, cachedData })
  if (!script || script.cachedDataRejected) script = compileAndKeep(path, source, filename)
  script.runInThisContext()(createRequire(filename), filename, (specifier) => import(specifier))
}
