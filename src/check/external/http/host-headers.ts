import { UserError } from '../../../base/errors.ts'
import { note } from '../../../base/terminal.ts'
import type { ExternalConfig } from '../../../site/config/external.ts'
import { isPrivateHost } from './addresses.ts'
import { namesHostOf } from './settings.ts'

const variable = /\$\{(\w+)\}/g
/** Shorter values, such as `1` or `en`, turn up in URLs by chance. */
const shortestSecret = 6

/** The headers that the config gives each host, filled from the environment. */
export class HostHeaders {
  private readonly byHost: Array<[host: string, headers: Record<string, string>]> = []
  private readonly secrets: string[] = []

  constructor(config: ExternalConfig, env: NodeJS.ProcessEnv) {
    for (const [host, { headers = {} }] of Object.entries(config.hosts ?? {})) {
      const filled: Record<string, string> = {}
      for (const [name, template] of Object.entries(headers)) {
        const variables = [...template.matchAll(variable)].map(([, key = '']) => key)
        const unset = variables.find((key) => !env[key]?.trim())
        // A pull request from a fork has no secrets, and its links should still be checked.
        if (unset) {
          note(`${unset} is not set, so ${host} gets no ${name} header.`)
          continue
        }
        const value = template.replace(variable, (_, key: string) => env[key]?.trim() ?? '')
        if (/[^\t -~]/.test(value)) {
          throw new UserError(
            `the ${name} header for ${host} holds a line break or a character outside ASCII`,
          )
        }
        filled[name.toLowerCase()] = value
        this.secrets.push(...variables.map((key) => env[key]?.trim() ?? ''))
      }
      this.byHost.push([host, filled])
    }
  }

  /** Chosen afresh at each redirect, and never sent in the clear across the internet. */
  for(url: URL): Record<string, string> {
    if (url.protocol !== 'https:' && !isPrivateHost(url)) return {}
    return this.byHost.find(([host]) => namesHostOf(host, url))?.[1] ?? {}
  }

  /** Hides the values that a server has echoed, in the URL that it redirects to for instance. */
  redact(text: string): string {
    return this.secrets
      .filter((secret) => secret.length >= shortestSecret)
      .flatMap((secret) => [secret, encodeURIComponent(secret), encodeURI(secret)])
      .reduce((clean, secret) => clean.replaceAll(secret, '***'), text)
  }
}
