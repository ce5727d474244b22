import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { readDiagram } from '../../../src/formats/mermaid/diagram.ts'
import { drawDiagram } from '../../../src/render/figures/diagram.ts'

const textsIn = (text) =>
  [...drawDiagram(text, 'D').svg.matchAll(/<text[^>]*>(.*?)<\/text>/gs)]
    .map(([, inner]) => inner.replace(/<[^>]*>/g, ''))
    .sort()

describe('every label reaches the drawing', () => {
  test.each([
    ['graph TD;A-->B;B-->C;', ['A', 'B', 'C']],
    ['graph TD\n A\n --> B -->\n C', ['A', 'B', 'C']],
    ['graph\n  a-b ---> c.d\n  c.d --> |yes| e', ['a-b', 'c.d', 'e', 'yes']],
    ['flowchart LR\n A--no-->B -. maybe .-> C ==sure==> D', ['A', 'B', 'C', 'D', 'maybe', 'no', 'sure']],
    ['flowchart LR\n A --> B\n B["list[0] (x) | y"]', ['A', 'list[0] (x) | y']],
    [
      'flowchart LR\n 開始 --> Größe{"#quot;gut#quot; & <b>neu</b>?"}',
      ['&quot;gut&quot; &amp; neu?', '開始'],
    ],
    ['flowchart LR\n A[/in/] & B[(db)] --> C((c)):::hot %% why\n classDef hot fill:#f96', ['c', 'db', 'in']],
    ['flowchart LR\n A --> one\n subgraph one [The first]\n B\n end', ['A', 'B', 'The first']],
    ['---\ntitle: T\n---\n%%{init: {\n"theme": "dark"}}%%\nflowchart LR\n A["two\n lines"]', ['twolines']],
    [
      'sequenceDiagram\n autonumber\n partner->>+Web app: Hi#59; you\n Web app-->>-partner: OK',
      ['Hi; you', 'OK', 'Web app', 'partner'],
    ],
    ['sequenceDiagram\n Note over A: first\n A->>B: then', ['A', 'B', 'first', 'then']],
    ['sequenceDiagram\n Loop daily\n A->>B: one; B->>A: two\n End', ['A', 'B', 'loop [daily]', 'one', 'two']],
    ['stateDiagram-v2\n [*] --> Idle\n Idle --> Busy: job\n Busy: At work', ['At work', 'Idle', 'job']],
    ['classDiagram\n Animal<|--Duck : is', ['Animal', 'Duck', 'is']],
    ['flowchart LR\n ending["Run <code>pump</code>"] -->|"f(x)"| End', ['End', 'Run pump', 'f(x)']],
    ['erDiagram\n A }o--o| B : has', ['A', 'B', 'has']],
  ])('%j', (text, labels) => expect(textsIn(text)).toEqual(labels.toSorted()))
})

test.each([
  ['flowchat LR\n A --> B', 1, 'flowchat is not a kind of diagram'],
  ['graph XY\n A --> B', 1, 'XY is not a direction'],
  ['graph LR\n A --> B\n B -->', 3, 'this link leads to no node'],
  ['graph LR\n %% note\n A -> B', 3, 'a link such as --> should stand here'],
  ['graph LR\n A[call f(x)] --> B', 2, 'this label holds a bracket, and is not in quotes'],
  ['graph LR\n A[Write --> B\n B --> C[Read]', 2, 'this [ is never closed'],
  ['graph LR\n subgraph one\n A', 2, 'this block is never closed'],
  ['sequenceDiagram\n A->>B: hi\n end', 3, 'this end closes nothing'],
  ['sequenceDiagram\n A->>B hi', 2, 'this line means nothing in sequenceDiagram'],
  [
    'sequenceDiagram\n A->>B: open; then close',
    2,
    'a semicolon ends a statement, so this is read as a new one',
  ],
  ['graph LR\n A --> end', 2, 'end is a keyword, and cannot name a node'],
  ['graph LR\n A -->|f(x)| B', 2, 'this label holds a bracket, and is not in quotes'],
  ['graph LR\n subgraph a [One (two)]\n B\n end', 2, 'this label holds a bracket, and is not in quotes'],
  ['stateDiagram\n A -> B', 2, 'this line means nothing in stateDiagram-v2'],
  ['classDiagram\n class A {\n +b()', 2, 'this block is never closed'],
  ['erDiagram\n A ||--o{ B', 2, 'this line means nothing in erDiagram'],
])('%j has a mistake on line %i', (text, line, message) => {
  const mistake = readDiagram(text) as Error & { at: { start: number } }
  expect([text.slice(0, mistake.at.start).split('\n').length, mistake.message]).toEqual([line, message])
})

test.each([
  'gantt\n title A\n section B',
  'pie title Pets\n "Dogs" : 3',
  'graph LR\n A --x B',
  'graph LR\n A["H<sub>2</sub>O"]',
  'graph LR\n A@{ shape: cloud }',
  'stateDiagram\n A --> B\n note right of A: why',
  'sequenceDiagram\n A->>()B: central',
  'sequenceDiagram\n A()-->>()B: central',
  'graph LR\n A["$$x^2$$"] --> B',
  'sequenceDiagram\n A->>B: $$\\sqrt{2}$$',
  'sequenceDiagram\n box Team\n participant A\n end',
])('%j is no mistake, and is not drawn with parts missing', (text) =>
  expect(readDiagram(text)).toBeUndefined(),
)

test.each([
  ['graph TD', '-->', ''],
  ['stateDiagram', '-->', ''],
  ['classDiagram', '<|--', ''],
  ['erDiagram', '||--o{', ' : has'],
])('a tangled %s is left as code, and a chain with as many links is not', (kind, arrow, label) => {
  const diagram = (to) =>
    readDiagram(
      [
        kind,
        ...Array.from({ length: 100 }, (_, at) => `n${to(at)} ${arrow} n${to(at * 7 + 1)}${label}`),
      ].join('\n'),
    )
  expect(diagram((at) => at % 20)).toBeUndefined()
  expect(diagram((at) => at)).toHaveProperty('source')
})

test('a filled shape gets text that can be read on it, and no style loads a file', () => {
  const { svg } = drawDiagram(
    'graph LR\n A --> B\n style A fill:#fde\n style B fill:url(https://example.com/a)',
    'D',
  )
  expect(svg).toMatch(/fill="#111"[^>]*>A</)
  expect(svg).not.toMatch(/https?:|@import/)
})

test('any text is read without a crash, and stays text in the drawing', () => {
  const piece = fc.constantFrom(
    ...'A|B| |\n|-->|->>|: |[|]|"|(|)|{|}|;|&|end|subgraph |class |<script>|<img src=x>|" onload="x|&lt;'.split(
      '|',
    ),
  )
  const kind = fc.constantFrom(
    'graph LR\nA["',
    'sequenceDiagram\nA->>B: ',
    'stateDiagram\nA: ',
    'classDiagram\nA : ',
    'erDiagram\nA ||--|| B : ',
  )
  const property = fc.property(kind, fc.array(piece, { maxLength: 4 }), (start, pieces) => {
    const text = start + pieces.join('') + (start.startsWith('graph') ? '"]' : '')
    expect(drawDiagram(text, 'D')?.svg ?? '').not.toMatch(/<script|<img|" onload=/)
  })
  fc.assert(property, { seed: 7, numRuns: 150 })
})

test("a member's generic type and each key of an attribute are drawn", () => {
  expect(textsIn('classDiagram\n class A {\n +Set~Valve~ valves\n }').join()).toContain('Set&lt;Valve&gt;')
  expect(textsIn('erDiagram\n A {\n int id PK, FK\n }').join()).toMatch(/PK.*FK/)
})
