// `plumbdoc/next` as a server component sees it. Next.js bundles this file, so it imports none of the engine.
import type { Metadata } from 'next'
import { notFound } from 'next/navigation'
import { cache, createElement, type ElementType, Fragment, type ReactNode } from 'react'
import { decodeUrlPart, under } from '../../base/text/url.ts'
import { FollowEdits, PageScripts } from './page-scripts.ts'
import { type Markup, notFoundRoute, type PageData, type Settings } from './protocol.ts'

export interface DocsOptions {
  /** The app's own components that pages may use, by name. They may be client components. */
  components?: Record<string, ElementType>
  /** The path of the folder that holds the catch-all, such as `/docs` for `app/docs/[[...slug]]`. */
  mount?: string
  /** False for `[...slug]`, which leaves the folder's own path to the app. */
  index?: boolean
}

export interface RouteProps {
  params: Promise<{ slug?: string[] }>
}

/** The pieces of a page, for the app's own layout. `article` brings the styles and scripts that they all need. */
export type Parts = Record<keyof PageData['parts'], ReactNode>

export interface Docs {
  generateStaticParams(): Promise<Array<{ slug: string[] }>>
  generateMetadata(props: RouteProps): Promise<Metadata>
  /** A page in the whole theme. */
  Page(props: RouteProps): Promise<ReactNode>
  /** For `app/not-found`. In an export, it also applies the redirects that have patterns. */
  NotFound(): Promise<ReactNode>
  parts(props: RouteProps): Promise<Parts>
  /** Answers a route handler with `sitemap.xml`, `robots.txt` or `llms.txt`. */
  file(name: string): Promise<Response>
}

async function connect(): Promise<{ settings: Settings; engine: typeof import('./engine.ts') }> {
  const written = process.env.PLUMBDOC_NEXT
  if (!written) throw new Error('plumbdoc: wrap the config in next.config.js with withPlumbdoc().')
  const settings: Settings = JSON.parse(written)
  return {
    settings,
    engine: await import(/* webpackIgnore: true */ /* turbopackIgnore: true */ settings.engineUrl),
  }
}

/** All that one catch-all route, whose parameter is named `slug`, needs to serve the site. */
export function createDocs({ components = {}, mount = '', index = true }: DocsOptions = {}): Docs {
  const names = Object.keys(components).sort()
  const prefix = mount.replace(/^\/?/, '/').replace(/\/$/, '')
  const load = cache(async (route: string) => {
    const { settings, engine } = await connect()
    return engine.page(settings, names, route)
  })

  async function pageOf({ params }: RouteProps): Promise<PageData> {
    const { slug = [] } = await params
    return (await load([prefix, ...slug.map(decodeUrlPart)].join('/'))) ?? notFound()
  }

  function toReact(node: Markup): ReactNode {
    if (typeof node === 'string') return node
    const type = node.isComponent
      ? (names.includes(node.type) && components[node.type]) || Fragment
      : node.type
    return createElement(type, type === Fragment ? null : node.props, ...node.children.map(toReact))
  }

  /** The scripts change the page in place, so React must replace it whole, and never patch it. */
  const wrap = (page: PageData, kind: string, nodes: Markup[], ...more: ReactNode[]): ReactNode =>
    createElement(
      'div',
      { key: kind + page.hash, className: `plumbdoc ${kind}` },
      ...nodes.map(toReact),
      ...more,
    )

  /** React moves the tags of the head there itself. */
  const resources = (page: PageData): ReactNode[] => [
    ...page.head.map(toReact),
    <Resources key="resources" page={page} />,
  ]

  function whole(page: PageData): ReactNode {
    return wrap(
      page,
      'whole',
      page.whole,
      ...resources(page),
      page.icon && <link rel="icon" href={page.icon} />,
    )
  }

  return {
    async generateStaticParams() {
      const { settings, engine } = await connect()
      return (await engine.routes(settings, names)).flatMap((route) => {
        const slug = under(prefix, route)?.split('/').filter(Boolean)
        return slug && (index || slug.length > 0) ? [{ slug }] : []
      })
    },
    async generateMetadata(props) {
      const { title, description, canonical, openGraph, card } = await pageOf(props)
      const { site_name: siteName, ...shared } = openGraph
      return {
        title: { absolute: title },
        description,
        alternates: { canonical },
        openGraph: { ...shared, siteName },
        ...(card && { twitter: { card: card as 'summary' } }),
      }
    },
    Page: async (props) => whole(await pageOf(props)),
    async NotFound() {
      const page = await load(notFoundRoute)
      return page && whole(page)
    },
    async file(name) {
      const { settings, engine } = await connect()
      const headers = {
        'content-type': `${name.endsWith('.xml') ? 'application/xml' : 'text/plain'}; charset=utf-8`,
      }
      return new Response((await engine.file(settings, names, name)) ?? notFound(), { headers })
    },
    async parts(props) {
      const page = await pageOf(props)
      const parts = Object.entries(page.parts).map(([name, nodes]) => [
        name,
        nodes.length > 0
          ? wrap(page, `part part-${name}`, nodes, ...(name === 'article' ? resources(page) : []))
          : null,
      ])
      return Object.fromEntries(parts) as Parts
    },
  }
}

function Resources({ page: { styles, scripts, changesHref } }: { page: PageData }): ReactNode {
  return (
    <>
      {styles.map((href) => (
        <link key={href} rel="stylesheet" href={href} precedence="plumbdoc" />
      ))}
      <PageScripts scripts={JSON.stringify(scripts)} />
      {changesHref && <FollowEdits href={changesHref} />}
    </>
  )
}
