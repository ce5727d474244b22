// npm runs this after an install, and before it packs the checkout or installs it from git.
// It also runs in a packed copy that a project links to, which has no scripts/, so package.json looks first.
import { compileIfStale, recordInstall } from './up-to-date.mjs'

if (['ci', 'install'].includes(process.env.npm_command)) recordInstall()
compileIfStale()
