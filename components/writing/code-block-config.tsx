import { type ReactNode, useContext } from 'react'
import type { WritingComponent } from '../kit/component.ts'
import type { Props } from '../kit/props.ts'
import { FenceSettings } from '../markdown/fence.tsx'

function CodeBlockConfig({ children, ...given }: Props<string>): ReactNode {
  const settings = {
    ...useContext(FenceSettings),
    ...given,
    lineNumbers: given.lineNumbers ?? given.linenumbers,
  }
  return <FenceSettings value={settings}>{children}</FenceSettings>
}

export const codeBlockConfig: WritingComponent = {
  names: ['CodeBlockConfig', 'CodeBlock'],
  summary: 'A title, line numbers and marked lines for the fence inside it.',
  props: {
    filename: { type: 'text', help: 'Shown in the title bar.' },
    heading: { type: 'text', help: 'Shown in bold, before the file name.' },
    highlight: { type: 'lines', help: 'The lines to mark, such as `2,4-7`.' },
    lineNumbers: { type: 'flag', help: 'Numbers the lines. The numbers are never copied.' },
    hideClipboard: { type: 'flag', help: 'Leaves out the copy button.' },
    language: { type: 'text', help: 'The language of a fence that names none.' },
    linenumbers: { type: 'flag' },
  },
  examples: [
    {
      source: [
        '<CodeBlockConfig filename="web.hcl" highlight="2" lineNumbers>',
        '',
        '```hcl',
        'service "web" {',
        '  port = 8080',
        '}',
        '```',
        '',
        '</CodeBlockConfig>',
      ].join('\n'),
      gives: ['class="code numbered"', 'web.hcl', 'class="line marked"'],
    },
    {
      source: '<CodeBlockConfig language="go" linenumbers>\n\n```\nvar a\n```\n\n</CodeBlockConfig>',
      gives: ['class="code numbered" data-language="go"', '<span class="k">var</span>'],
    },
    {
      source: '<CodeBlock heading="Output">\n\n```\ndone\n```\n\n</CodeBlock>',
      gives: ['<strong>Output</strong>', '<code>done</code>'],
    },
  ],
  render: CodeBlockConfig,
}
