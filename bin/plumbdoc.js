#!/usr/bin/env node
import module from 'node:module'

module.enableCompileCache?.()
// React picks its build when it loads, and the development one is several times slower.
process.env.NODE_ENV = 'production'
await import('../dist/cli.js')
