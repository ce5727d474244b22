#!/usr/bin/env node
const loadBundle = require('./load-bundle.cjs')

const command = process.argv[2]
require('node:module').enableCompileCache?.()
// React picks its build when it loads, and the development one is several times slower.
process.env.NODE_ENV = 'production'

// These runs are short and use every core themselves, so Node 20's optimiser and collector are told to keep
// out of their way. The flags are V8's own, and differ in other versions. Each saves time or memory when
// measured alone; one that does not has no place here.
const node20Flags = {
  check: '--interrupt-budget=600000 --no-parallel-scavenge --semi-space-growth-factor=16',
  build: '--no-turbo-inlining',
  crawl: '--no-wasm-tier-up --no-wasm-dynamic-tiering',
}
const { setFlagsFromString } = require('node:v8')
if (process.versions.v8.startsWith('11.3.') && Object.hasOwn(node20Flags, command))
  setFlagsFromString(node20Flags[command])
// V8 would let the heap grow to four times what is live, which a site of thousands of pages cannot spare.
if (command === 'build' || process.argv.some((argument) => argument.startsWith('--versions')))
  setFlagsFromString('--heap-growing-percent=30')

if (['check', 'build', 'crawl'].includes(command)) loadBundle(command)
else import('../dist/cli.js')
