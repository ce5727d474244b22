// npm runs this after an install, and before it packs the checkout or installs it from git.
import { compileIfStale, recordInstall } from './up-to-date.mjs'

if (['ci', 'install'].includes(process.env.npm_command)) recordInstall()
compileIfStale()
