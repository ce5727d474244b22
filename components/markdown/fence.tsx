import { createContext, type ReactNode, useContext } from 'react'
import { parseLineRanges } from '../../src/base/text/line-ranges.ts'
import { useMessages } from '../kit/phrase.tsx'
import { asContent, asFlag, asText, classes, type Props } from '../kit/props.ts'
import { useTools } from '../kit/tools.ts'
import { BlockFormula, Diagram } from './figures.tsx'

/** What the components around a fence say about it. */
export const FenceSettings = createContext<
  Props<'filename' | 'heading' | 'highlight' | 'lineNumbers' | 'hideClipboard' | 'language'>
>({})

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

type FenceProps = Props<'code' | 'language' | 'title' | 'highlight' | 'lineNumbers'>

/** A diagram or a formula where one can be made, and otherwise code. */
export function Fence(props: FenceProps): ReactNode {
  const tools = useTools()
  const code = typeof props.code === 'string' ? props.code : ''
  const mathMl = props.language === 'math' && tools.formula(code, true)
  if (mathMl) return <BlockFormula mathMl={mathMl} />
  const drawing = props.language === 'mermaid' && tools.diagram(code)
  if (!drawing) return <Code {...props} />
  return (
    <Diagram {...drawing} caption={asContent(props.title)}>
      <Code {...props} title={undefined} />
    </Diagram>
  )
}

function Code(props: FenceProps): ReactNode {
  const messages = useMessages()
  const settings = useContext(FenceSettings)
  const language = (asText(props.language) ?? asText(settings.language))?.toLowerCase()
  const lines = useTools().highlight(typeof props.code === 'string' ? props.code : '', language)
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
        <button type="button" className="copy needs-js" aria-label={messages.copyCode} />
      )}
      {props.children}
    </div>
  )
}
