// Each host's own code, as a function from a path to where the host sends it.
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { getTransformedRoutes } from '@vercel/routing-utils'
import redirector from 'netlify-redirector'
import { expect, onTestFinished } from 'vitest'
import { rawRequest, startNginx } from '../../../scripts/nginx.mjs'
import { importUserModule } from '../../../src/formats/modules/user-module.ts'
import { makeSite } from '../../support/sites.ts'

// The package ships TypeScript alone, so the two files that hold its redirect logic are compiled here.
const folder = join(createRequire(import.meta.url).resolve('@cloudflare/pages-shared/package.json'), '..')
const load = async (file) => (await importUserModule(join(folder, file))).exports
export const { parseRedirects } = await load('metadata-generator/parseRedirects.ts')
const { generateRulesMatcher, replacer } = await load('asset-server/rulesEngine.ts')

export const engines = {
  async netlify(files) {
    const engine = await redirector.parsePlain(files.get('_redirects'), {})
    const request = {
      scheme: 'https',
      host: 'localhost',
      query: '',
      getHeader: () => '',
      getCookie: () => '',
    }
    return (path) => engine.match({ ...request, path })?.to
  },
  cloudflare(files) {
    const { rules, invalid } = parseRedirects(files.get('_redirects'))
    expect(invalid).toEqual([])
    const match = generateRulesMatcher(Object.fromEntries(rules.map(({ from, to }) => [from, to])), replacer)
    return (path) => match({ request: { url: `https://localhost${path}` } })[0]
  },
  vercel(files) {
    const { routes, error } = getTransformedRoutes(JSON.parse(files.get('vercel.json')))
    expect(error).toBeNull()
    return (path) => {
      const route = routes.find(({ src }) => new RegExp(src).test(path))
      return route && path.replace(new RegExp(route.src), route.headers.Location)
    }
  },
  async nginx(files) {
    const root = makeSite({ 'rules.conf': files.get('nginx-redirects.conf'), 'base/404.html': '' })
    const nginx = await startNginx(root, join(root, 'rules.conf'), '/base')
    onTestFinished(async () => void (await nginx.stop()))
    return async (path) => (await rawRequest(nginx.origin, path)).location
  },
}
