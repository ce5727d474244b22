const safeValue = /^(?:#[\da-f]{3,8}|[a-z]+|[\d.]+(?:px)?)$/i
const darkNames =
  /^(?:black|navy|blue|green|purple|maroon|brown|teal|indigo|olive|dark(?!orange|gr[ae]y).*|midnightblue)$/i

/** Keeps plain colours and widths, and gives a filled shape text that can be read on it in either theme. */
export function readableStyle(written: string): string {
  const style = new Map<string, string>()
  for (const [, name = '', value = ''] of written
    .replace(/rgba?\(([^)]*)\)/g, hexOf)
    .matchAll(/([\w-]+)\s*:\s*([^,;]+)/g))
    if (safeValue.test(value.trim())) style.set(name, value.trim())
  const fill = style.get('fill')
  if (fill === undefined || /^(?:none|transparent)$/i.test(fill)) style.delete('color')
  else if (!style.has('color')) style.set('color', isDark(fill) ? '#fff' : '#111')
  return [...style].map(([name, value]) => `${name}:${value}`).join(',') || 'plain:true'
}

function hexOf(_whole: string, parts: string): string {
  const channels = parts.trim().split(/[\s,]+/, 3)
  return `#${channels.map((part) => Number(part).toString(16).padStart(2, '0')).join('')}`
}

function isDark(colour: string): boolean {
  if (!colour.startsWith('#')) return darkNames.test(colour)
  const digits = colour.length < 7 ? colour.replace(/\w/g, '$&$&') : colour
  const [red = 0, green = 0, blue = 0] = (digits.match(/\w\w/g) ?? []).map((pair) =>
    Number.parseInt(pair, 16),
  )
  return 0.299 * red + 0.587 * green + 0.114 * blue < 128
}
