import { describe, expect, test } from 'vitest'
import { builtInRules } from '../../../src/check/built-in-rules.ts'
import { findingsIn, siteOf } from '../../support/checks.ts'
import { read } from '../../support/sites.ts'
import { useEditor } from './support.ts'

const edit = useEditor()
const ruled = async (dir, id) => (await findingsIn(dir)).filter(({ rule }) => rule === id)

async function actionsFor(root, { file, line, rule }) {
  const editor = edit(root)
  const position = { line: line - 1, character: 0 }
  const actions = await editor.ask('codeAction', file, '', { range: { start: position, end: position } })
  return { editor, actions: actions.filter(({ diagnostics }) => diagnostics[0].code === rule) }
}

// The editor runs no programs and asks no servers, and a wrong stage is a folder's finding.
const examples = builtInRules
  .filter(({ id, family }) => family !== 'external' && !['example-command', 'product-invalid'].includes(id))
  .filter(({ isOptional }) => !isOptional)
  .flatMap(({ id, examples }) =>
    examples.filter(({ before }) => !before).map((example) => ({ id, ...example })),
  )

describe.each(examples)('$id: $title', ({ id, given, wrong }) => {
  test('is fixed by what it suggests, and silenced in a page', async () => {
    for (const isSilence of [false, true]) {
      const root = siteOf({ ...given, ...wrong })
      const [finding] = await ruled(root, id)
      const { editor, actions } = await actionsFor(root, finding)
      const action = actions.find(({ title }) => title.startsWith('Silence') === isSilence)
      const isDue = isSilence
        ? /\.mdx?$/.test(finding.file) &&
          !['unused-suppression', 'unreadable-file', 'unused-partial'].includes(id)
        : finding.fixable || /did you mean/.test(finding.suggestion)
      if (isDue) expect(action, `an action for "${finding.suggestion}"`).toBeDefined()
      editor.apply(action?.edit)
      expect(await ruled(root, id), read(root, finding.file)).toHaveLength(action ? 0 : 1)
    }
  })
})

test.each([
  [
    '- One\n- [x](/docs/none)\n- Three',
    '- One\n- [x](/docs/none) <!-- plumbdoc-ignore broken-link: reason -->\n- Three',
  ],
  ['One\n[x](/docs/none)', '<!-- plumbdoc-ignore broken-link: reason -->\n\nOne\n[x](/docs/none)'],
  [
    '1. Run:\n\n   ```json\n   {a}\n   ```',
    '1. Run:\n\n   <!-- plumbdoc-ignore json-syntax: reason -->\n\n   ```json',
  ],
])('silencing %j keeps its shape', async (body, after) => {
  const root = siteOf({ 'content/docs/a.mdx': body })
  const { editor, actions } = await actionsFor(root, (await findingsIn(root))[0])
  editor.apply(actions.at(-1).edit)
  expect(read(root, 'content/docs/a.mdx')).toContain(after)
  expect(await findingsIn(root)).toEqual([])
})

test('all links with one cause are fixed at once, in files that are not open too', async () => {
  const root = siteOf({
    'content/docs/install.mdx': 'Unpack it.',
    'content/docs/a.mdx': '[a](/docs/instal)',
    'content/docs/b.mdx': '[b](./instal)',
  })
  const [finding] = await ruled(root, 'broken-link')
  const { editor, actions } = await actionsFor(root, finding)
  editor.apply(actions.find(({ title }) => title === 'Fix all 2 links like this: /docs/install').edit)
  expect(read(root, 'content/docs/b.mdx')).toContain('[b](./install)')
  expect(await ruled(root, 'broken-link')).toEqual([])
})
