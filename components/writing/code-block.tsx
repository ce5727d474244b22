import { createContext, type ReactNode, useContext } from 'react'
import { parseLineRanges } from '../../src/base/line-ranges.ts'
import { asContent, asFlag, asText, classes, type Props } from './props.ts'

type Settings = Props<'filename' | 'heading' | 'highlight' | 'lineNumbers' | 'hideClipboard'>

const SettingsContext = createContext<Settings>({})

export function CodeBlockConfig({ children, ...settings }: Settings): ReactNode {
  return <SettingsContext value={settings}>{children}</SettingsContext>
}

/** Lines get elements of their own only where CSS must number or mark them. */
function joinLines(lines: string[], highlight: string | undefined, numbered: boolean): string {
  const ranges = parseLineRanges(highlight ?? '') ?? []
  if (!numbered && ranges.length === 0) return lines.join('\n')
  const wrapped = lines.map((line, index) => {
    const marked = ranges.some(([first, last]) => first <= index + 1 && index + 1 <= last)
    return `<span class="${marked ? 'line marked' : 'line'}">${line}${index < lines.length - 1 ? '\n' : ''}</span>`
  })
  return wrapped.join('')
}

export interface FenceProps extends Props<'code' | 'language' | 'title' | 'highlight' | 'lineNumbers'> {
  /** Gives one string of safe HTML for each line. */
  highlighter(code: string, language: string | undefined): string[]
}

export function CodeBlock(props: FenceProps): ReactNode {
  const settings = useContext(SettingsContext)
  const language = asText(props.language)?.toLowerCase()
  const lines = props.highlighter(typeof props.code === 'string' ? props.code : '', language)
  const numbered = asFlag(props.lineNumbers) || asFlag(settings.lineNumbers)
  const html = joinLines(lines, asText(props.highlight) ?? asText(settings.highlight), numbered)
  const heading = asContent(settings.heading)
  const filename = asContent(settings.filename) ?? asContent(props.title)
  return (
    <div className={classes('code', numbered && 'numbered')} data-language={language}>
      {(heading || filename) && (
        <div className="code-title">
          {heading && <strong>{heading}</strong>} {filename}
        </div>
      )}
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it */}
      <pre tabIndex={0}>
        <code dangerouslySetInnerHTML={{ __html: html }} />
      </pre>
      {!asFlag(settings.hideClipboard) && (
        <button type="button" className="copy needs-js" aria-label="Copy code" />
      )}
      {props.children}
    </div>
  )
}
