import { expect, test } from 'vitest'
import { yamlFinding } from '../../../src/check/examples/yaml-example.ts'
import { marked } from './marked.ts'

test.each([
  'a: 1\n---\na: 2',
  'a: !Ref b\n<<: *defaults',
  'a:\n  b: 1\n  ...\n  c: 2',
  'a:\n...\n  b: 1\n[...]\nc: 2',
  'a:\n  b: 1\n  ...\n      deep: 2\n  c: 3',
  '...\n    b: 1\n  c: 2\nd: 3',
  'a: {{ .Values.a | quote }}\nimage: {{ .name }}:{{ .tag }}\n{{- if .b }}\nb: 1\n{{- else }}\nb: 2\n{{- end }}',
  'labels:\n  {{- include "labels" . | nindent 2 }}\n  app: "{{ template "name" . }}"',
  '{% for host in hosts %}\n- {{ host }}\n{% endfor %}',
  '%{ for host in hosts ~}\n- ${host}\n%{ endfor ~}',
  'token: ${{ secrets.TOKEN }}\nname: <format: a-b>\n<OTHER SETTINGS>\nlast: 1',
  'a:\n  b: 1\n  {{ if .c }}c: "on"{{ end }}\n  d: 2',
  'a:\n  {{- range .b }}- {{ . }}{{ end }}\nc: "x"{% if d %} # y{% endif %}',
  '# Before\na: 1\n\n# After\na: 2',
  'a:\n  ... ...\n  b: {pod-name}-lock\n  [c: (x|y)]',
  'a: 1\n-------\na: 2',
  'cat <<EOF | kubectl apply -f -\nkind: Pod\nEOF',
  '+----+------+\n| 62 | a: b: c |\n+----+------+',
  'a: 1\n... [truncated] ...\nb: 2',
  'a: 1\n[...] # more\nb: 2',
  '$ kubectl get pods\nkind: List',
  '',
])('passes %j', (source) => {
  expect(yamlFinding(source)).toBeUndefined()
})

test.each([
  ['a:\n    b: 1\n  §c: 2', 'indentation'],
  ['a: 1\n  §b: 2', 'indentation'],
  ['a:\n  - b\n  §c: 1', 'indentation'],
  ['a:\n§\tb: 1', 'tabs'],
  ['a: b§: c', 'unquoted value'],
  ['a: §"b\nc: 1', 'this " is never closed'],
  ["a: §'b", "this ' is never closed"],
  ['a: §[1, 2\nb: 1', 'this [ is never closed'],
  ['a: 1\n§b 2\nc: 3', 'needs a colon'],
  ['a: 1\n§b:2', 'needs a colon'],
  ['a: "C:§\\data"', 'escape'],
  ['a: 1\nb: 2\n§a: 3', 'the key a is set twice'],
  ['a: "b" §c', 'left over'],
  ['a:\n§\u00a0 b: 1', 'no-break space'],
  ['host: §*.example.com', 'alias'],
  ['a: 1\n---\nb: {{ .b }}\n...\nc:\n    d: 1\n  §e: 2', 'indentation'],
  ['a: 1\n...\nb: c§: d', 'unquoted value'],
  ['a:\n  b: 1\n...\nc: d§: e', 'unquoted value'],
])('finds the mistake in %j', (text, message) => {
  const { source, start } = marked(text)
  expect(yamlFinding(source)).toMatchObject({ start, message: expect.stringContaining(message) })
})

test('deep nesting is a finding', () => {
  expect(yamlFinding('['.repeat(50_000))?.message).toMatch(/nested more than 100/)
})

test.each([
  ['a: 1\na: 2', undefined],
  ['z: 0\na: 1\nb: 1\na: 2', undefined],
  ['a: 1\na: 2\na: 3', true],
  ['a:\n  b: 1\na:\n  b: 2', true],
  ['z: 0\na: 1\n\na: 2', true],
])('the repeated key in %j is only a warning: %s', (source, isWarning) => {
  expect(yamlFinding(source)).toEqual(expect.objectContaining({ isWarning }))
})
