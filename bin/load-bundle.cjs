// Runs one of dist/'s bundles from the code that V8 compiled in an earlier run. Node's own compile cache keeps
// only a file's top level, and Node 20 has none.
const { createHash } = require('node:crypto')
const { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } = require('node:fs')
const { createRequire } = require('node:module')
const { homedir } = require('node:os')
const { dirname, join } = require('node:path')
const { cachedDataVersionTag } = require('node:v8')
const { Script } = require('node:vm')

const checksumLength = 20
const headLength = checksumLength + 4

const sha1 = (...parts) => parts.reduce((hash, part) => hash.update(part), createHash('sha1')).digest()

/** One file for each install, bundle and way of running V8. */
function cachePathOf(filename) {
  const userCache = process.env.XDG_CACHE_HOME || process.env.LOCALAPPDATA || join(homedir(), '.cache')
  return join(userCache, 'plumbdoc', 'code', sha1(filename, String(cachedDataVersionTag())).toString('hex'))
}

/** V8 checks only the source's length, and crashes on damaged data. */
function readCode(filename, source) {
  try {
    const bytes = readFileSync(cachePathOf(filename))
    const isWhole = sha1(source, bytes.subarray(checksumLength)).equals(bytes.subarray(0, checksumLength))
    return isWhole ? { cachedData: bytes.subarray(headLength), work: bytes.readUInt32LE(checksumLength) } : {}
  } catch {
    return {}
  }
}

/** The file is a checksum, the run's milliseconds of work, and the code. */
function keepCode(filename, source, script, work) {
  let draft
  try {
    const path = cachePathOf(filename)
    draft = `${path}.${process.pid}`
    mkdirSync(dirname(path), { recursive: true, mode: 0o700 })
    const body = Buffer.concat([Buffer.alloc(4), script.createCachedData()])
    body.writeUInt32LE(work)
    writeFileSync(draft, Buffer.concat([sha1(source, body), body]))
    renameSync(draft, path)
  } catch {
    // Where nothing can be kept, each function is compiled when it is first called.
    try {
      rmSync(draft, { force: true })
    } catch {}
  }
}

/** Returns the bundle's exports. With `keeps`, what this run compiles is kept for the next. */
module.exports = function loadBundle(name, keeps = false) {
  const filename = join(__dirname, `../dist/${name}.bundle.js`)
  const source = readFileSync(filename)
  const { cachedData, work: earlierWork = 0 } = readCode(filename, source)
  const script = new Script(source.toString('latin1'), { filename, cachedData })
  if (keeps)
    process.once('exit', () => {
      // A much longer run has reached code that a short one, such as `--help`, never did.
      const work = Math.round(process.cpuUsage().user / 1000)
      if (script.cachedDataRejected || work > 2 * earlierWork) keepCode(filename, source, script, work)
    })
  const bundle = {}
  script.runInThisContext()(bundle, createRequire(filename), filename, (specifier) => import(specifier))
  return bundle.exports
}
