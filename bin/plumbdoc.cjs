#!/usr/bin/env node
require('node:module').enableCompileCache?.()
// React picks its build when it loads, and the development one is several times slower.
process.env.NODE_ENV = 'production'

if (process.argv[2] === 'check') {
  // A check is short and uses every core itself, so Node 20's optimiser and collector are told to keep out
  // of its way. These flags are V8's own, and differ in other versions.
  if (process.versions.v8.startsWith('11.3.')) {
    require('node:v8').setFlagsFromString(
      '--interrupt-budget=600000 --no-turbo-inlining --no-parallel-scavenge --semi-space-growth-factor=16',
    )
  }
  require('../dist/check.cjs')
} else {
  import('../dist/cli.js')
}
