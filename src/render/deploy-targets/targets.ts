import { cloudflare } from './cloudflare.ts'
import type { DeployTarget } from './deploy-target.ts'
import { githubPages } from './github-pages.ts'
import { netlify } from './netlify.ts'
import { nginx } from './nginx.ts'
import { vercel } from './vercel.ts'

/** By the name that `--target` takes. */
export const deployTargets = {
  netlify,
  cloudflare,
  vercel,
  nginx,
  'github-pages': githubPages,
} satisfies Record<string, DeployTarget>

export type HostTarget = keyof typeof deployTargets

export const hostTargets = Object.keys(deployTargets) as readonly HostTarget[]
