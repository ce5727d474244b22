import { gitWithin } from '../../base/git/git.ts'

const filePages: Record<string, string> = { 'github.com': 'blob/HEAD', 'gitlab.com': '-/blob/HEAD' }

/** The URL under which a repository's host shows its files. A user name or token in the remote is left out. */
export function filesUrlOf(top: string): string | undefined {
  const remote = gitWithin(2000, top, ['config', '--get', 'remote.origin.url']).trim()
  const [, host = '', path] =
    /^(?:\w+:\/\/)?(?:[^@/]*@)?([\w.-]+)(?::\d+)?[:/]([\w./-]+?)(?:\.git)?\/?$/.exec(remote) ?? []
  return Object.hasOwn(filePages, host) ? `https://${host}/${path}/${filePages[host]}/` : undefined
}
