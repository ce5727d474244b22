// npm runs this after an install, and before it packs the checkout or installs it from git.
// It also runs in a packed copy that a project links to, which has no scripts/, so package.json looks first.
import { compileIfStale, installIfStale, recordInstall } from './up-to-date.mjs'

// A global install from git, as pre-commit makes, leaves out what compiles the source.
if (process.env.npm_config_global === 'true') installIfStale()
else if (['ci', 'install'].includes(process.env.npm_command)) recordInstall()
compileIfStale()
