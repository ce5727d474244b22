// The links that the theme shows on every page, which the config and the site's own parts hold.

import { resolve } from 'node:path'
import type { Root } from 'mdast'
import { relativeFile } from '../../base/files/paths.ts'
import { SourceFile } from '../../base/files/sources.ts'
import { placeInConfig } from '../../site/config/load.ts'
import type { SiteConfig } from '../../site/config/schema.ts'
import type { Site } from '../../site/model/model.ts'
import { commonMarkParser } from '../tree/commonmark.ts'
import type { Link } from '../tree/facts.ts'
import { nodesOf } from '../tree/nodes.ts'
import { fillText, variablesOf } from '../tree/variables.ts'

/** A `Link` in a site's own part, where its address is written out. */
const linkTag = /(?<=<Link\s(?:[^<>]*\s)?href=\{?["'])[^"']+/g

export async function parseThemeText(markdown: string, config: SiteConfig): Promise<Root> {
  return (await commonMarkParser())(fillText(markdown, variablesOf(config)))
}

export async function themeLinks({ config, configInputs, sources, root }: Site): Promise<Link[]> {
  const { logo, favicon, image, links = [], footer, announcement, components = {} } = config.theme ?? {}
  const found: Link[] = []
  const add = (kind: Link['kind'], target: string | undefined): void => {
    if (target) found.push({ kind, target, at: placeInConfig(configInputs, target), inexact: true })
  }
  for (const file of [...(typeof logo === 'object' ? [logo.light, logo.dark] : [logo]), favicon, image])
    add('asset', file)
  for (const { href } of [...links, ...(footer?.links ?? [])]) add('link', href)
  for (const markdown of [announcement, footer?.text]) {
    for (const node of markdown ? nodesOf(await parseThemeText(markdown, config)) : [])
      if ('url' in node) add(node.type === 'image' ? 'asset' : 'link', node.url)
  }
  // Other addresses in the head may be answered by the host, such as that of its analytics.
  for (const { tag, attrs: { rel, href } = {} } of config.head ?? [])
    if (tag === 'link' && /stylesheet|icon|preload|manifest/.test(String(rel)) && /^\/\w/.test(String(href)))
      add('asset', String(href))
  for (const path of new Set(Object.values(components))) {
    const source = path && sources.read(relativeFile(root, resolve(root, path)))
    if (!(source instanceof SourceFile)) continue
    for (const { 0: target, index } of source.text.matchAll(linkTag))
      found.push({ kind: 'link', target, at: source.locate(index, target.length) })
  }
  return found
}
