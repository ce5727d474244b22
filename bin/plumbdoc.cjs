#!/usr/bin/env node
const loadBundle = require('./load-bundle.cjs')

const command = process.argv[2]
require('node:module').enableCompileCache?.()
// React picks its build when it loads, and the development one is several times slower.
process.env.NODE_ENV = 'production'

// These runs are short and use every core themselves, so V8's optimiser and collector are told to keep out of
// their way. The flags are V8's own, and differ between its versions. Measure before you add one.
const lightOptimiser = '--no-turbo-inlining --no-turbo-loop-peeling --no-use-osr'
const lightCollector = '--no-parallel-scavenge --semi-space-growth-factor=16'
const flagsByEngine = {
  // Node 20
  11.3: {
    check: `${lightOptimiser} ${lightCollector} --interrupt-budget=600000`,
    build: `${lightOptimiser} ${lightCollector} --interrupt-budget=3000000 --wasm-tiering-budget=20000000`,
    crawl: '--no-wasm-tier-up --no-wasm-dynamic-tiering',
  },
  // Node 24, whose quicker compiler makes code that is good enough
  13.6: {
    check: '--no-turbofan',
    build: '--no-turbofan',
  },
}
const { setFlagsFromString } = require('node:v8')
const flags = flagsByEngine[process.versions.v8.split('.', 2).join('.')] ?? {}
if (Object.hasOwn(flags, command)) setFlagsFromString(flags[command])
// V8 would let the heap grow to four times what is live, which a site of thousands of pages cannot spare.
if (
  ['check', 'build'].includes(command) ||
  process.argv.some((argument) => argument.startsWith('--versions'))
)
  setFlagsFromString('--heap-growing-percent=40')

if (['check', 'build', 'crawl'].includes(command)) {
  // V8 would drop the code that has not run for a while, such as that of the start, before it is kept for the next run.
  setFlagsFromString('--no-flush-bytecode')
  if (process.env.XF) setFlagsFromString(process.env.XF)
  loadBundle(command, true).command()
} else import('../dist/cli.js')
