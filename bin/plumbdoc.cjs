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
const quickCompiler = '--no-turbofan --no-maglev-inlining --invocation-count-for-maglev=1000'
const flagsByNode = {
  20: {
    check: `${lightOptimiser} ${lightCollector} --interrupt-budget=600000`,
    build: `${lightOptimiser} ${lightCollector} --interrupt-budget=3000000 --wasm-tiering-budget=20000000`,
    crawl: '--no-wasm-tier-up --no-wasm-dynamic-tiering',
  },
  24: {
    check: `${quickCompiler} --no-parallel-scavenge`,
    build: '--no-turbofan',
  },
}
const { setFlagsFromString } = require('node:v8')
const flags = flagsByNode[Number.parseInt(process.versions.node, 10)] ?? {}
if (Object.hasOwn(flags, command)) setFlagsFromString(flags[command])
const isBundled = ['check', 'build', 'crawl'].includes(command)
// V8 would let the heap grow to four times what is live, which a site of thousands of pages cannot spare.
if (isBundled || process.argv.some((argument) => argument.startsWith('--versions')))
  setFlagsFromString('--heap-growing-percent=40')
// It would also drop code that has not run for a while, such as that of the start, before the next run can have it.
if (isBundled) setFlagsFromString('--no-flush-bytecode')

if (isBundled) loadBundle(command, true).command()
else import('../dist/cli.js')
