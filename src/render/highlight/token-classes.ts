import type { IRawTheme } from 'shiki/textmate'

/** TextMate scopes by CSS class. components/styles/code.css gives each class its two colours. */
const scopesByClass = {
  '': [
    'keyword.operator',
    'meta.embedded',
    'meta.interpolation',
    'meta.template.expression',
    'string.unquoted.argument',
    'variable.other.readwrite',
  ],
  c: ['comment', 'punctuation.definition.comment', 'markup.quote'],
  k: [
    'keyword',
    'storage',
    'entity.name.type.hcl',
    'entity.name.type.terraform',
    'entity.name.tag',
    'entity.name.section',
    'markup.heading',
    'meta.diff.range',
    'punctuation.definition.template-expression',
  ],
  s: ['string', 'variable.other.enummember', 'markup.inline.raw'],
  n: ['constant', 'support.constant', 'variable.language'],
  f: ['entity.name.function', 'entity.name.command', 'entity.name.type', 'support.function', 'support.class'],
  p: [
    'support.type.property-name',
    'entity.name.tag.yaml',
    'entity.other.attribute-name',
    'meta.object-literal.key',
    'variable.declaration variable.other.readwrite',
    'variable.other.normal',
    'variable.other.assignment',
    'variable.key',
    'constant.other.option',
  ],
  a: ['markup.inserted'],
  d: ['markup.deleted'],
}

const classNames = Object.keys(scopesByClass)

/** A theme whose "colours" are only numbers for the classes, so that one pass serves light and dark. */
export const classTheme: IRawTheme = {
  settings: [
    { settings: { foreground: '#000000' } },
    ...Object.values(scopesByClass).map((scope, index) => ({
      scope,
      settings: { foreground: `#${String(index).padStart(6, '0')}` },
    })),
  ],
}

export const classOfColour = (colour: string): string => classNames[Number(colour.slice(1))] ?? ''
