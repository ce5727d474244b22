// Runs the manual as a Next.js app: `npm run next`, or `npm run next -- build` and then `-- start`.
import { compileIfStale, installIfStale, run } from './up-to-date.mjs'

installIfStale()
compileIfStale()
process.env.NEXT_TELEMETRY_DISABLED = '1'
// `next dev` has no setting that stops it asking for its latest version.
process.env.NODE_OPTIONS = `${process.env.NODE_OPTIONS ?? ''} --import=${new URL('loopback-only.mjs', import.meta.url)}`
const [command = 'dev', ...flags] = process.argv.slice(2)
const onLoopback = command === 'build' ? [] : ['--hostname', '127.0.0.1']
run(process.execPath, ['node_modules/next/dist/bin/next', command, ...onLoopback, ...flags])
