import { expect, test } from 'vitest'
import { toMathMl } from '../../src/formats/formula.ts'

test.each([
  '\\mbox{two words}',
  '\\require{cancel}\\cancel{x}',
  '\\mathbfit{x}',
  '\\eqalign{a&=b}',
  '\\displaylines{a\\\\b}',
  '\\cases{a&b}',
  '\\pmatrix{a&b}',
])("MathJax's %s is drawn", (tex) => expect(toMathMl(tex, true)).toMatch(/^<math/))

test.each([
  ['\\bbox[red]{x}', true],
  ['\\class{a}{x}', true],
  ['\\begin{eqnarray*}a\\end{eqnarray*}', true],
  ['\\fraction{1}{2}', false],
  ['\\begin{nothing}a\\end{nothing}', false],
  ['\\mbox{a', false],
])('%s cannot be drawn, and is good TeX: %s', (tex, isUnsupported) =>
  expect(toMathMl(tex, true)).toMatchObject({ isUnsupported }),
)
