import { readdirSync } from 'node:fs'

/** The source of a remark plugin that leaves a hidden file in the site for each thread that it runs on. */
export const threadWitness = `() => {
  const { threadId } = require('node:worker_threads')
  return () => require('node:fs').writeFileSync(\`\${__dirname}/.thread-\${threadId}\`, '')
}`

export const witnessed = (dir) => readdirSync(dir).filter((name) => name.startsWith('.thread-')).length
