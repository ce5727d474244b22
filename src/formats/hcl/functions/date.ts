import { asString } from '../values/convert.ts'
import { fail, Num, unknowable, type Value } from '../values/value.ts'
import { fixed, type Library } from './definition.ts'

interface Timestamp {
  /** The time on the local clock, to the second, held as if it were UTC. */
  clock: Date
  /** The fraction of a second, with its point. */
  fraction: string
  /** Like `-08:00`. */
  offset: string
}

const months = 'January February March April May June July August September October November December'.split(
  ' ',
)
const weekdays = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ')
const unitSeconds: Record<string, number> = {
  ns: 1e-9,
  us: 1e-6,
  µs: 1e-6,
  μs: 1e-6,
  ms: 1e-3,
  s: 1,
  m: 60,
  h: 3600,
}

export const dateFunctions: Library = {
  formatdate: fixed([asString, asTimestamp], formatdate),
  timeadd: fixed([asTimestamp, asString], timeadd),
  timecmp: fixed([asTimestamp, asTimestamp], (a, b) => {
    const [first, second] = [a, b].map(({ clock, fraction, offset }) =>
      new Num(Date.parse(clock.toISOString().replace('Z', offset)) / 1000).plus(`0${fraction}`),
    )
    return new Num(first?.cmp(second ?? 0) ?? 0)
  }),
}

function asTimestamp(value: Value): Timestamp {
  const text = asString(value)
  const [, local = '', fraction = '', zone = ''] =
    /^(\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d)(\.\d+)?(Z|[+-](?:[01]\d|2[0-3]):[0-5]\d)$/.exec(text) ?? []
  const clock = new Date(`${local}Z`)
  if (!local || Number.isNaN(clock.getTime()) || !clock.toISOString().startsWith(local)) {
    fail(`"${text}" is not an RFC 3339 timestamp`)
  }
  return { clock, fraction, offset: zone === 'Z' || zone === '-00:00' ? '+00:00' : zone }
}

function formatdate(spec: string, { clock, offset }: Timestamp): string {
  const hour = clock.getUTCHours()
  const month = months[clock.getUTCMonth()] ?? ''
  const weekday = weekdays[clock.getUTCDay()] ?? ''
  const numbers = {
    M: clock.getUTCMonth() + 1,
    D: clock.getUTCDate(),
    h: hour,
    H: hour % 12 || 12,
    m: clock.getUTCMinutes(),
    s: clock.getUTCSeconds(),
  }
  const fields: Record<string, string> = {
    YYYY: clock.toISOString().slice(0, 4),
    YY: clock.toISOString().slice(2, 4),
    MMMM: month,
    MMM: month.slice(0, 3),
    EEEE: weekday,
    EEE: weekday.slice(0, 3),
    AA: hour < 12 ? 'AM' : 'PM',
    aa: hour < 12 ? 'am' : 'pm',
    ZZZZZ: offset,
    ZZZZ: offset.replace(':', ''),
    ZZZ: offset === '+00:00' ? 'UTC' : offset.replace(':', ''),
    Z: offset === '+00:00' ? 'Z' : offset,
  }
  for (const [letter, number] of Object.entries(numbers)) {
    fields[letter] = String(number)
    fields[letter + letter] = String(number).padStart(2, '0')
  }
  return spec.replace(/''|'((?:[^']|'')*)'|([A-Za-z])\2*|'/g, (whole, quoted?: string) => {
    if (whole === "''") return "'"
    return quoted?.replaceAll("''", "'") ?? fields[whole] ?? fail(`${whole} is not a date format sequence`)
  })
}

function timeadd({ clock, fraction, offset }: Timestamp, duration: string): string {
  const unsigned = duration.replace(/^[+-]/, '')
  const terms = [...unsigned.matchAll(/(\d+(?:\.\d*)?|\.\d+)(ns|[uµμm]s|[smh])/gy)]
  if (unsigned !== '0' && (!unsigned || terms.map(([term]) => term).join('') !== unsigned)) {
    fail(`"${duration}" is not a duration`)
  }
  const length = terms.reduce(
    (sum, [, count = 0, unit = '']) => sum.plus(new Num(count).times(unitSeconds[unit] ?? 0)),
    new Num(0),
  )
  const seconds = (duration.startsWith('-') ? length.neg() : length).plus(`0${fraction}`).floor()
  if (seconds.abs().gt(9e9)) unknowable('a duration out of range')
  const local = new Date(clock.getTime() + seconds.toNumber() * 1000).toISOString().slice(0, -5)
  return local + (offset === '+00:00' ? 'Z' : offset)
}
