import type { ExampleFiles, Rule, RuleExample } from './rule.ts'

/** How a file is shown: indented for a terminal, fenced for the manual. */
export type ShowFile = (file: string, text: string) => string

/** A rule's page, in Markdown, made from the same examples that test it. */
export function describeRule(
  { id, severity, isOptional, summary, explanation, examples = [] }: Rule,
  show: ShowFile,
): string {
  const blocks = [
    `# ${id}`,
    `${summary} By default it is ${isOptional ? 'off' : severity === 'error' ? 'an error' : 'a warning'}.`,
    explanation ?? [],
  ]
  return `${[...blocks, ...examples.map((example) => describeExample(example, show))].flat().join('\n\n')}\n`
}

function describeExample(
  { title, before, given, wrong, message, right }: RuleExample,
  show: ShowFile,
): string[] {
  const withHost = (text: string): string => text.replaceAll('{{host}}', 'https://example.com').trimEnd()
  const files = (set: ExampleFiles = {}): string[] =>
    Object.entries(set).map(([file, text]) =>
      text === null ? `Delete \`${file}\`.` : show(file, withHost(text)),
    )
  return [
    `## ${title}`,
    ...(before ? ['The site had:', ...files(before), 'Now it has:'] : []),
    ...files({ ...given, ...wrong }),
    `The finding: \`\` ${withHost(message)} \`\``.replace(/`` ([^`]*) ``$/, '`$1`'),
    'Fixed:',
    ...files(right),
  ]
}
