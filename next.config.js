// The manual as a Next.js app. `npm run next` runs it.
import { withPlumbdoc } from 'plumbdoc/next'

process.env.NEXT_TELEMETRY_DISABLED ??= '1'

export default withPlumbdoc({
  agentRules: false,
  experimental: { agentUpgrade: false },
  // `npm run typecheck` checks the types. Next.js gets its own file, since it rewrites the one it reads.
  typescript: { ignoreBuildErrors: true, tsconfigPath: 'app/tsconfig.json' },
})
