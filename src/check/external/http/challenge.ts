import { type Headers, headerOf } from './network.ts'

const challengeTitle =
  /<title[^>]{0,200}>\s*(?:just a moment(?:\.{3}|…)|attention required! \| cloudflare|client challenge|vercel security checkpoint|making sure you(?:'|&#39;)re not a bot!?|pardon our interruption|ddos-guard|checking your browser[^<]{0,80})\s*<\/title>/i

/** Whether a reply is a bot challenge. Some come with 200 or 404, and say nothing about the link. */
export function isChallenge(headers: Headers, bytes: Buffer): boolean {
  return (
    headerOf(headers, 'cf-mitigated') === 'challenge' ||
    headerOf(headers, 'x-vercel-mitigated') === 'challenge' ||
    headerOf(headers, 'x-amzn-waf-action') !== undefined ||
    challengeTitle.test(bytes.toString('utf8', 0, 4096))
  )
}
