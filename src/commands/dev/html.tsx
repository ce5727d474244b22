import type { ReactNode } from 'react'
import { renderToStaticMarkup } from 'react-dom/server'
import type { Finding, Report } from '../../base/finding.ts'
import { hrefOf } from '../../base/url.ts'
import { devPaths } from '../../browser/dev/protocol.ts'
import { codeFrame } from '../../check/report/code-frame.ts'
import { summaryLine } from '../../check/report/text.ts'
import type { Page, Site } from '../../site/model/model.ts'
import { editorHref } from './editor-link.ts'

export const clientTag = `<script type="module" src="${devPaths.client}"></script>`

const findingStyles = `
.dev-finding{margin:1.25rem 0;padding:.25rem 0 .25rem 1rem;border-left:3px solid #b7791f}
.dev-finding.error{border-color:#d64545}
.dev-finding p{margin:.25rem 0;overflow-wrap:anywhere}
.dev-finding pre{margin:.5rem 0;padding:.75rem;overflow-x:auto;border-radius:6px;background:#8881;font:13px/1.5 ui-monospace,monospace}`

const pageStyles = `
:root{color-scheme:light dark}
body{max-width:60rem;margin:2rem auto;padding:0 1rem 4rem;font:16px/1.5 system-ui,sans-serif}
h2{margin-top:2.5rem;font-size:1.05rem;overflow-wrap:anywhere}`

function FindingBlock({ finding, site }: { finding: Finding; site: Site }): ReactNode {
  const { severity, rule, message, file, line, column, suggestion } = finding
  const frame = codeFrame(site.sources.text(file), finding)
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

function standalonePage(title: string, body: ReactNode): string {
  const head = renderToStaticMarkup(
    <>
      <meta charSet="utf-8" />
      <meta name="viewport" content="width=device-width, initial-scale=1" />
      <link rel="icon" href="data:," />
      <title>{title}</title>
    </>,
  )
  const main = renderToStaticMarkup(
    <main>
      <h1>{title}</h1>
      {body}
    </main>,
  )
  return `<!DOCTYPE html><html lang="en"><head>${head}<style>${pageStyles}${findingStyles}</style>${clientTag}</head><body>${main}</body></html>`
}

/** Stands in for the article of a page that cannot be rendered. */
export function brokenPageHtml(stopping: Finding[], site: Site): string {
  const blocks = stopping.map((finding, index) => <FindingBlock key={index} finding={finding} site={site} />)
  return `<h1>This page cannot be rendered</h1><style>${findingStyles}</style>${renderToStaticMarkup(blocks)}`
}

export function brokenSitePage(message: string): string {
  return standalonePage(
    'The site cannot be loaded',
    <div className="dev-finding error">
      <pre>{message}</pre>
      <p>This page recovers on the next save.</p>
    </div>,
  )
}

export function findingsPage({ findings, summary }: Report, site: Site): string {
  const pages = new Map<string, Page>(site.pages.map((page) => [page.file, page]))
  const sections = [...new Set(findings.map(({ file }) => file))].map((file) => {
    const page = pages.get(file)
    return (
      <section key={file}>
        <h2>{page ? <a href={hrefOf(site.basePath, page.route)}>{file}</a> : file}</h2>
        {findings
          .filter((finding) => finding.file === file)
          .map((finding, index) => (
            <FindingBlock key={index} finding={finding} site={site} />
          ))}
      </section>
    )
  })
  return standalonePage(
    `Findings in ${site.title}`,
    <>
      <p>
        {summaryLine(summary)} <a href={hrefOf(site.basePath, '')}>Back to the site</a>
      </p>
      {sections}
    </>,
  )
}
