import { fileURLToPath } from 'node:url'

// Next.js exports the page frames once, when the package is compiled. See scripts/shell.mjs.
export default {
  output: 'export',
  distDir: '.next/export-shell',
  agentRules: false,
  generateBuildId: () => 'shell',
  // `npm run typecheck` checks the types. Next.js gets its own file, since it rewrites the one it reads.
  typescript: { ignoreBuildErrors: true, tsconfigPath: 'pages/tsconfig.json' },
  turbopack: { root: fileURLToPath(new URL('.', import.meta.url)) },
  experimental: { cpus: 1 },
}
