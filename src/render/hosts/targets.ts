export const hostTargets = ['netlify', 'cloudflare', 'vercel', 'nginx', 'github-pages'] as const

export type HostTarget = (typeof hostTargets)[number]
