// Runs the checkout's CLI, setting it up first when it needs that.
import { compileIfStale, installIfStale } from './up-to-date.mjs'

installIfStale()
compileIfStale()
await import(new URL('../bin/plumbdoc.cjs', import.meta.url).href)
