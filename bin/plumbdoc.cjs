#!/usr/bin/env node
require('node:module').enableCompileCache?.()
// React picks its build when it loads, and the development one is several times slower.
process.env.NODE_ENV = 'production'

if (process.argv[2] === 'check') {
  // A check is over before most optimised code pays for itself, and Node 20's optimiser would take a core for it.
  if (process.versions.v8.startsWith('11.3.'))
    require('node:v8').setFlagsFromString('--interrupt-budget=600000')
  require('../dist/check.cjs')
} else {
  import('../dist/cli.js')
}
