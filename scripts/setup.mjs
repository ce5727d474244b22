// Brings a checkout up to date. With --tests, also installs the programs that the tests drive.
import { installTestPrograms } from './programs.mjs'
import { compileIfStale, installIfStale } from './up-to-date.mjs'

installIfStale()
compileIfStale()
if (process.argv.includes('--tests')) await installTestPrograms()
