import { pathMatcher } from '../../../base/files/path-matcher.ts'
import type { Location } from '../../../base/text/location.ts'
import type { ExampleCommand } from '../../../site/config/examples.ts'
import { placeInConfig } from '../../../site/config/load.ts'
import type { Site } from '../../../site/model/model.ts'
import { isExcerpt } from '../../examples/commands/excerpts.ts'
import type { Failure } from '../../examples/commands/runner.ts'
import { closedBlocks } from '../../examples/finding.ts'
import { defineRule, type SiteContext } from '../rule.ts'

interface Example {
  language: string
  text: string
  /** The opening fence, or the start of an included file. */
  at: Location
  /** Where its first line is. */
  start: Location
}

const nodeCheck = { language: 'js', run: ['node', '--check', '{file}'] }

export const exampleCommand = defineRule<Example[]>({
  id: 'example-command',
  severity: 'error',
  family: 'examples',
  runsPrograms: true,
  summary: 'A program that the config names refuses an example.',
  explanation:
    'Only your product knows what is valid. Each command in `examples.commands` is run on the examples in its ' +
    'language, and any exit status but 0 is a failure. An excerpt with `...` or a placeholder such as `<NAME>` is ' +
    'skipped. This rule runs only with `--run-examples`.',
  examples: [
    {
      title: 'An example that Node.js cannot parse',
      given: {
        'plumbdoc.config.json': `${JSON.stringify({ examples: { commands: [nodeCheck] } }, null, 2)}\n`,
      },
      wrong: { 'content/docs/index.mdx': '```js\nconst floor = ;\n```\n' },
      message: "node failed: SyntaxError: Unexpected token ';'",
      right: { 'content/docs/index.mdx': '```js\nconst floor = 2;\n```\n' },
    },
  ],
  checkPage({ codeBlocks, facts, config }): Example[] | undefined {
    const languages = config.examples?.commands?.map(({ language }) => language.toLowerCase())
    if (!languages) return undefined
    const examples = closedBlocks({ codeBlocks, facts })
      .filter(({ language, value }) => languages.includes(language) && value.trim() !== '')
      .map(({ language, value, at, locate }) => ({ language, text: value, at, start: locate(0) }))
    return examples.length > 0 ? examples : undefined
  },
  async checkSite({ site, notes, runner, report, count }): Promise<void> {
    if (!runner) return
    const jobs = []
    for (const command of site.config.examples?.commands ?? []) {
      const { file, line } = placeInConfig(site.configInputs, command.run[0] ?? '')
      const program = await runner.programFor(command, `${file}:${line}`)
      const examples = await examplesFor(command, notes)
      const whole = examples.filter(({ text, language }) => !isExcerpt(text, language))
      count('examples skipped', examples.length - whole.length)
      for (const example of whole) jobs.push({ command, program, example: example.text, source: example })
    }
    const failures = await runner.run(jobs)
    for (const [index, { command, source }] of jobs.entries()) {
      const failure = failures[index]
      count(failure ? 'examples failed' : 'examples passed')
      if (!failure) continue
      const suggestion = failure.timedOut
        ? 'if it needs longer, raise the "timeout" of its command in examples.commands'
        : `the command was ${command.run.join(' ')}`
      report({ at: placeOf(failure, source, site), message: failure.message, suggestion })
    }
  },
})

/** Each once, however many pages include it. */
async function examplesFor(
  { language, files }: ExampleCommand,
  notes: SiteContext<Example[]>['notes'],
): Promise<Example[]> {
  const globs = [files ?? []].flat().map((glob) => glob.replace(/^\.\//, ''))
  const matches = files === undefined ? () => true : await pathMatcher(globs)
  const examples = notes.flatMap(({ page, note }) =>
    note.filter(
      (example) =>
        example.language === language.toLowerCase() &&
        [page.file, example.at.file].some((file) => matches(file)),
    ),
  )
  return [
    ...new Map(examples.map((example) => [JSON.stringify([example.at, example.text]), example])).values(),
  ]
}

/** The line that the program names, or else the fence. */
function placeOf({ line, column }: Failure, { text, at, start }: Example, site: Site): Location {
  const code = line === undefined ? undefined : text.split('\n')[line - 1]?.trimEnd()
  if (line === undefined || code === undefined) return at
  const place = { file: start.file, line: start.line + line - 1 }
  const written = site.sources.text(start.file)?.split('\n')[place.line - 1]?.trimEnd() ?? ''
  // A plugin may have made the example, and then its lines are in no file.
  if (!written.endsWith(code.trimStart())) return at
  // In a list or a quote, the example is the end of each line.
  const margin = Math.max(0, written.length - code.length)
  const from = column && column <= code.length ? column - 1 : code.length - code.trimStart().length
  return { ...place, column: margin + from + 1, length: Math.max(1, code.length - from) }
}
