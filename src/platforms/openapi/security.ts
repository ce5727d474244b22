import type { ApiNode } from '../../formats/openapi/node.ts'
import { code, plain } from './markdown.ts'
import type { PageWriter } from './page-text.ts'

const keyPlaces: Record<string, string> = { query: 'query parameter', cookie: 'cookie' }
const flowUrls = { authorizationUrl: 'Authorize at', tokenUrl: 'Get a token at', refreshUrl: 'Refresh it at' }

/** What a caller sends under a security scheme, in a few words. */
export function howToSend(scheme: ApiNode): string {
  const [type, kind] = [scheme.get('type').text, scheme.get('scheme').text]
  if (type === 'apiKey')
    return `An API key in the ${code(scheme.get('name').text)} ${keyPlaces[scheme.get('in').text] ?? 'header'}`
  if (type === 'oauth2') return 'An OAuth 2.0 access token'
  if (type === 'openIdConnect') return 'An OpenID Connect token'
  if (type === 'mutualTLS') return 'A client certificate'
  if (/^basic$/i.test(kind || type)) return 'A user name and a password, by basic authentication'
  return /^bearer$/i.test(kind)
    ? `A bearer token in the ${code('Authorization')} header`
    : `${plain(kind || type)} authentication`
}

/** A scheme in full, for the overview. */
export function writeScheme(page: PageWriter, scheme: ApiNode): void {
  page.heading(3, scheme.name, page.reserve(`auth ${scheme.name}`))
  const [format, discovery] = [scheme.get('bearerFormat').text, scheme.get('openIdConnectUrl').text]
  page.block(
    `${howToSend(scheme)}${format && `, as ${plain(format)}`}.${discovery && ` Its settings are at ${code(discovery)}.`}`,
  )
  page.prose(scheme.get('description'), 4)
  // In Swagger 2.0 the scheme is its own only flow.
  for (const flow of scheme.get('flow').exists ? [scheme] : scheme.get('flows').members) {
    const urls = Object.entries(flowUrls).flatMap(([key, lead]) =>
      flow.get(key).text ? `${lead} ${code(flow.get(key).text)}.` : [],
    )
    const name = flow.get('flow').text || flow.name
    page.block([`It has the ${code(name)} flow.`, ...urls].join(' '))
    for (const scope of flow.get('scopes').members)
      page.item(
        page.reserve(`scope ${scope.name}`, `scope ${name} ${scope.name}`),
        `${code(scope.name)} ${code('(scope)')}`,
        scope,
      )
  }
}
