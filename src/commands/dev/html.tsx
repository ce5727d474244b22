import type { ReactNode } from 'react'
import { renderToStaticMarkup } from 'react-dom/server'
import type { Finding, Report } from '../../base/finding.ts'
import { hrefOf } from '../../base/text/url.ts'
import { devPaths } from '../../browser/dev/protocol.ts'
import { codeFrame } from '../../check/report/code-frame.ts'
import { html } from '../../check/report/html.ts'
import { standalonePage } from '../../check/report/html-document.ts'
import { contextOf } from '../../check/report/index.ts'
import { markup } from '../../check/report/markup.ts'
import type { SiteState } from '../../project/state.ts'
import type { Site } from '../../site/model/model.ts'
import { pageSettingOf } from '../shell/page-setting.ts'
import { editorHref } from './editor-link.ts'
import { findingLinker } from './page-findings.ts'

const clientTag = `<script type="module" src="${devPaths.client}"></script>`

const findingStyles = `
.dev-finding{margin:1.25rem 0;padding:.25rem 0 .25rem 1rem;border-left:3px solid #b7791f}
.dev-finding.error{border-color:#d64545}
.dev-finding p{margin:.25rem 0;overflow-wrap:anywhere}
.dev-finding pre{margin:.5rem 0;padding:.75rem;overflow-x:auto;border-radius:6px;background:#8881;font:13px/1.5 ui-monospace,monospace}`

function FindingBlock({ finding, site }: { finding: Finding; site: Site }): ReactNode {
  const { severity, rule, message, file, line, column, suggestion } = finding
  const frame = codeFrame(site.sources.text(file)?.split('\n') ?? [], finding)
  return (
    <div className={`dev-finding ${severity}`}>
      <p>
        <strong>{`${severity} ${rule}`}</strong> {message}
      </p>
      <p>
        <a href={editorHref(finding, site)}>{`${file}:${line}:${column}`}</a>
      </p>
      {frame && <pre>{`${frame.source}\n${frame.marks}`}</pre>}
      {suggestion && <p>help: {suggestion}</p>}
    </div>
  )
}

/** Stands in for the article of a page that cannot be rendered. */
export function brokenPageHtml(stopping: Finding[], site: Site): string {
  const blocks = stopping.map((finding, index) => <FindingBlock key={index} finding={finding} site={site} />)
  return `<h1>This page cannot be rendered</h1><style>${findingStyles}</style>${renderToStaticMarkup(blocks)}`
}

export function brokenSitePage(message: string): string {
  const title = 'The site cannot be loaded'
  const lines = message.split('\n').map((line) => markup`${line}\n`)
  const body = markup`<main class="report"><div class="lead"><h1>${title}</h1><p>This page recovers on the next save.</p></div>
<pre class="dev-finding cause">${lines}</pre></main>`
  return standalonePage(title, body, { head: clientTag })
}

/** The page that `--format html` writes, with links to the site and to the writer's editor. */
export function findingsPage(report: Report, state: SiteState): string {
  const { site } = state
  return html(report, {
    ...contextOf([site]),
    page: {
      ...pageSettingOf(site),
      head: clientTag,
      home: hrefOf(site.basePath, ''),
      hrefOfFinding: findingLinker(state),
      editorHref: (at) => editorHref(at, site),
    },
  })
}
