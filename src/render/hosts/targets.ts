import { cloudflare } from './cloudflare.ts'
import { githubPages } from './github-pages.ts'
import type { Host } from './host.ts'
import { netlify } from './netlify.ts'
import { nginx } from './nginx.ts'
import { vercel } from './vercel.ts'

/** By the name that `--target` takes. */
export const hosts = { netlify, cloudflare, vercel, nginx, 'github-pages': githubPages } satisfies Record<
  string,
  Host
>

export type HostTarget = keyof typeof hosts

export const hostTargets = Object.keys(hosts) as readonly HostTarget[]
