import fc from 'fast-check'

const pick = (...choices) => fc.constantFrom(...choices)
const joined = (...parts) =>
  fc
    .tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
    .map((all) => all.join(''))
const several = (item, separator, maxLength = 3) =>
  fc.array(item, { maxLength }).map((all) => all.join(separator))

const name = pick('a', 'b', 'size', 'x-y', '_z', 'größe', '名前', 'in', 'if')
const space = pick('', ' ', ' ', '\n', ' /* c */ ', ' # c\n')
const text = pick('t', ' ', 'é', '$ ', '% ', '$${x}', '%%{x}', '#', '}', '{', "'", '//')
const operator = pick(' + ', ' - ', '*', ' / ', ' % ', '==', ' != ', ' < ', '<=', ' > ', ' >= ', ' && ', '||')

const grammar = fc.letrec((tie) => {
  const nested = (...choices) => fc.oneof({ maxDepth: 4, depthIdentifier: 'hcl' }, ...choices)
  const expression = tie('expression')
  const loop = joined('for ', pick('v', 'k, v'), ' in ', expression)
  const filter = fc.oneof(fc.constant(''), joined(' if ', expression))
  const template = several(tie('part'), '')
  return {
    part: nested(
      text,
      joined(pick('${', '${~ '), expression, pick('}', ' ~}')),
      joined('%{ if ', expression, ' }', template, pick('', '%{else}e'), '%{~ endif }'),
      joined('%{', loop, ' ~}', template, '%{ endfor }'),
    ),
    expression: nested(
      fc.oneof(name, pick('0', '12', '1.5', '2e3', '1E-2', 'true', 'null', '"\\n\\"\\u00e9"')),
      joined('"', template, '"'),
      joined('(', pick('<<EOT\n', '<<-EOT\n  '), template, '\n  EOT\n)'),
      joined('[', space, several(expression, ', '), space, ']'),
      joined(
        '{',
        several(joined(fc.oneof(name, pick('"k"', '(a)')), pick(' = ', ': '), expression), ',\n'),
        '}',
      ),
      joined(pick('f', 'ns::f', 'a::b::f'), '(', space, several(expression, ', '), ')'),
      joined('f(', expression, ' ...)'),
      joined('(', space, expression, space, ')'),
      joined(pick('-', '!'), expression),
      joined(expression, operator, expression),
      joined(expression, ' ? ', expression, ' : ', expression),
      joined(name, several(fc.oneof(pick('.b', '.0.c', '[*]', '.*.b[0]'), joined('[', expression, ']')), '')),
      joined('[', loop, ' : ', expression, filter, ']'),
      joined('{', space, loop, ' : k => ', expression, pick('', ' ...'), filter, '}'),
    ),
    block: joined(name, several(pick(' label', ' "label"'), '', 2), tie('braces'), '\n'),
    braces: nested(pick(' {}'), joined(' { a = ', expression, ' }'), joined(' {\n', tie('body'), '}')),
    body: joined(
      fc
        .array(expression, { maxLength: 2 })
        .map((all) => all.map((value, at) => `v${at} = ${value}\n`).join('')),
      pick('', '\n', '// note\n'),
      several(tie('block'), '', 2),
    ),
  }
})

/** Valid HCL 2 files, from the whole grammar. */
export const hclFile = grammar.body

/** A text with one character dropped, or a small piece put in. */
export const mutated = (texts) =>
  fc
    .tuple(texts, fc.nat(), fc.nat(1), pick('', '', ...'{}[]()",=:?.\n\\$%<#*-1x ', '...', '${', '/*'))
    .map(([source, place, dropped, insert]) => {
      const at = place % (source.length + 1)
      return `${source.slice(0, at)}${insert}${source.slice(at + (insert ? dropped : 1))}\n`
    })
