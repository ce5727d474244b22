type Rgb = number[]

/** The least favourable backgrounds that accented text lies on, in each theme. */
const lightGround: Rgb = [226, 225, 220]
const darkGround: Rgb = [48, 55, 64]
const readableContrast = 4.5

function parseHex(hex: string): Rgb | undefined {
  const digits = /^#([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i.exec(hex.trim())?.[1]
  const pairs = (digits && digits.length < 6 ? digits.replace(/./g, '$&$&') : digits)?.match(/../g)
  return pairs?.slice(0, 3).map((pair) => Number.parseInt(pair, 16))
}

const toHex = (colour: Rgb): string => `#${colour.map((part) => part.toString(16).padStart(2, '0')).join('')}`

function luminance(colour: Rgb): number {
  const [red = 0, green = 0, blue = 0] = colour
    .map((part) => part / 255)
    .map((part) => (part <= 0.04045 ? part / 12.92 : ((part + 0.055) / 1.055) ** 2.4))
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue
}

/** Darkens or lightens a colour, no further than text on `ground` needs. */
function readableOn(ground: Rgb, colour: Rgb, towards: 0 | 255): Rgb {
  // Mixing in white dulls a colour, so it is first made as bright as its hue can be.
  const brightest = colour.map((part) => (part * 255) / Math.max(1, ...colour))
  const stops = towards === 0 ? [colour, [0, 0, 0]] : [colour, brightest, [255, 255, 255]]
  for (let step = 0; ; step++) {
    const [from = colour, to = from] = stops.slice(Math.floor(step / 100))
    const mixed = from.map((part, index) =>
      Math.round(part + (((to[index] ?? 0) - part) * (step % 100)) / 100),
    )
    const ratio = (luminance(mixed) + 0.05) / (luminance(ground) + 0.05)
    if ((towards === 0 ? 1 / ratio : ratio) >= readableContrast) return mixed
  }
}

/** The accent as given for ornaments, and a readable shade of it for text in each theme. */
export function accentCss(accent: string | undefined): string {
  const colour = accent ? parseHex(accent) : undefined
  if (!colour) return ''
  const light = toHex(readableOn(lightGround, colour, 0))
  const dark = toHex(readableOn(darkGround, colour, 255))
  return `:root{--ornament:${toHex(colour)};--accent-light:${light};--accent-dark:${dark}}`
}

/** A neutral icon: a sheet of paper in the accent colour. */
export function defaultFavicon(accent: string | undefined): string {
  const fill = toHex(parseHex(accent ?? '') ?? [100, 112, 126])
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32"><path fill="${fill}" d="M8 2h12l7 7v18a3 3 0 0 1-3 3H8a3 3 0 0 1-3-3V5a3 3 0 0 1 3-3"/><path stroke="#fff" stroke-width="2" stroke-linecap="round" d="M11 14h10m-10 5h10m-10 5h6"/></svg>`
}
