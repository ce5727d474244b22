import { createContext, type ReactNode, useContext } from 'react'
import { type CodeLine, readCodeLines } from '../../src/base/text/code-marks.ts'
import { useMessages } from '../kit/phrase.tsx'
import { asContent, asFlag, asText, classes, type Props } from '../kit/props.ts'
import { useTools } from '../kit/tools.ts'
import { BlockFormula, Diagram } from './figures.tsx'

/** What the components around a fence say about it. */
export const FenceSettings = createContext<
  Props<'filename' | 'heading' | 'highlight' | 'lineNumbers' | 'hideClipboard' | 'language'>
>({})

/** Lines get elements of their own only where CSS must number or mark them. */
function joinLines(html: string[], lines: CodeLine[], numbered: boolean): string {
  if (!numbered && lines.every(({ mark }) => !mark)) return html.join('\n')
  const wrapped = lines.map(({ mark }, index) => {
    const tag = mark === 'added' ? 'ins' : mark === 'removed' ? 'del' : 'span'
    const end = index < lines.length - 1 ? '\n' : ''
    return `<${tag} class="${mark === 'marked' ? 'line marked' : 'line'}">${html[index]}${end}</${tag}>`
  })
  return wrapped.join('')
}

type FenceProps = Props<
  'code' | 'language' | 'title' | 'highlight' | 'ins' | 'del' | 'lineNumbers' | 'source'
>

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
  const lines = readCodeLines(typeof props.code === 'string' ? props.code : '', {
    highlight: asText(props.highlight) ?? asText(settings.highlight),
    ins: asText(props.ins),
    del: asText(props.del),
  })
  const coloured = useTools().highlight(lines.map(({ text }) => text).join('\n'), language)
  const numbered = asFlag(props.lineNumbers) || asFlag(settings.lineNumbers)
  const html = joinLines(coloured, lines, numbered)
  const heading = asContent(settings.heading)
  const filename = asContent(settings.filename) ?? asContent(props.title)
  return (
    <div
      className={classes('code', numbered && 'numbered')}
      data-language={language}
      data-source={asText(props.source)}
    >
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
