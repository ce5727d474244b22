import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { distFolder } from '../../base/runtime/package-paths.ts'
import { Markup, markup } from './markup.ts'
import type { PageSetting } from './text.ts'

const inlined = (name: string): Markup => new Markup(readFileSync(join(distFolder, 'shell', name), 'utf8'))

/** A page in the theme's look, which holds its own styles and scripts. */
export function standalonePage(title: string, body: Markup, setting: PageSetting = {}): string {
  const { siteTitle = 'plumbdoc', home, accentCss = '', head = '' } = setting
  return markup`<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,"><title>${title}</title>
<style>${inlined('findings.css')}${new Markup(accentCss)}</style>
<script>${inlined('before-paint.js')}</script>${new Markup(head)}</head>
<body><header class="pd-header"><span class="pd-brand"><span>${siteTitle}</span></span>
${home !== undefined && markup`<a class="back" href="${home}">Back to the site</a>`}
<span class="pd-icon-button pd-theme-picker needs-js"><select aria-label="Theme"><option value="system">System</option><option value="light">Light</option><option value="dark">Dark</option></select></span></header>
${body}
<script>${inlined('findings.js')}</script></body></html>
`.text
}
