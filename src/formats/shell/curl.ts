import { readCommand, type SimpleCommand, variablesBefore, type Word } from './words.ts'

/** The request that a `curl` command makes. */
export interface CurlRequest {
  method: string
  /** The flag that implies the method, where none is stated. */
  impliedBy: string | undefined
  /** Where the method is stated or implied; else the command's name. */
  methodWord: Word
  url: Word
  /** The text of its body, where the command holds all of it. */
  body: Word | undefined
  /** The file that its body is read from. */
  bodyFile: string | undefined
}

/** `curl` where a command may start: after a prompt, an operator, or settings for its environment. */
const commandStart =
  /(?:^[ \t]*(?:[^\s#]{0,40}[$%>❯] +)?|[|;&(] *|=`)(?:(?:sudo|time|then|do|\w+=\S*) +)*(?=curl(?:\.exe)?[ \t\\])/gm

const shortFlagsWithValue = 'AbcCdDeEFHKmoPQrtTuUwxXyYz'
const longFlagWithValue =
  /^--(?:request|url(?:-query)?|(?:proxy-)?(?:header|user|cacert|cert|key|pass)|data(?:-\w+)?|json|form(?:-string)?|upload-file|output(?:-dir)?|(?:cert|key)-type|capath|ciphers|config|connect-(?:timeout|to)|cookie(?:-jar)?|dump-header|interface|limit-rate|max-(?:time|redirs)|noproxy|oauth2-bearer|aws-sigv4|proxy|range|referer|resolve|retry(?:-delay|-max-time)?|(?:abstract-)?unix-socket|user-agent|write-out)$/
const sendsData = /^(?:-d|--data(?:-\w+)?|--json)$/
const impliedMethods: Array<[RegExp, string]> = [
  [/^(?:-I|--head)$/, 'HEAD'],
  [/^(?:-G|--get)$/, 'GET'],
  [/^(?:-T|--upload-file)$/, 'PUT'],
  [sendsData, 'POST'],
  [/^(?:-F|--form(?:-string)?)$/, 'POST'],
]
/** A scheme, a stand-in for the host, a path alone, or a host with a path. */
const urlStart = /^(?:https?:\/\/|[$<{%][^/]*\/|\/|[\w.:[\]-]+\/)/i

interface Flag {
  name: string
  word: Word
  value?: Word | undefined
}

/** Every request that a script or a session makes with `curl`. */
export function curlRequestsIn(source: string): CurlRequest[] {
  return [...source.matchAll(commandStart)].flatMap(({ 0: before, index }) => {
    const start = index + before.length
    const line = source.slice(source.lastIndexOf('\n', start) + 1, start)
    if (line.trimStart().startsWith('#')) return []
    return requestOf(readCommand(source, start, variablesBefore(source, start))) ?? []
  })
}

function requestOf({ words: [name, ...rest], input }: SimpleCommand): CurlRequest | undefined {
  const { flags, operands } = sortArguments(rest)
  const named = (pattern: RegExp): Flag[] => flags.filter((flag) => pattern.test(flag.name))
  const urls = [...named(/^--url$/).flatMap(({ value }) => value ?? []), ...operands]
  const url = urls.find(({ text }) => /^https?:/i.test(text)) ?? urls.find(({ text }) => urlStart.test(text))
  // A config file may set anything.
  if (!name || !url || named(/^(?:-K|--config)$/).length > 0) return undefined

  const stated = named(/^(?:-X|--request)$/).at(-1)?.value
  const [implied] = impliedMethods.flatMap(([pattern, method]) =>
    named(pattern).map((flag) => ({ flag, method })),
  )
  const [data, more] = implied?.method === 'POST' ? named(sendsData) : []
  const sent = more ? undefined : data?.value
  const file = sent?.text.startsWith('@') && data?.name !== '--data-raw' ? sent.text.slice(1) : undefined
  return {
    method: stated?.text.toUpperCase() ?? implied?.method ?? 'GET',
    impliedBy: stated ? undefined : implied?.flag.name,
    methodWord: stated ?? implied?.flag.word ?? name,
    url,
    body: file === undefined ? sent : file === '-' ? input : undefined,
    bodyFile: file === '-' ? undefined : file,
  }
}

function sortArguments(words: Word[]): { flags: Flag[]; operands: Word[] } {
  const flags: Flag[] = []
  const operands: Word[] = []
  for (let index = 0; index < words.length; index++) {
    const word = words[index] as Word
    const { text } = word
    if (text.startsWith('--')) {
      const [name = ''] = text.split('=', 1)
      const joined = name === text ? undefined : { ...word, text: text.slice(name.length + 1) }
      flags.push({ name, word, value: joined ?? (longFlagWithValue.test(name) ? words[++index] : undefined) })
    } else if (text.startsWith('-')) {
      // Short flags may be run together, and the last may have its value joined on: -sXPOST.
      const letters = [...text.slice(1)]
      const last = letters.findIndex((letter) => shortFlagsWithValue.includes(letter))
      for (const letter of last === -1 ? letters : letters.slice(0, last))
        flags.push({ name: `-${letter}`, word })
      if (last === -1) continue
      const joined = letters.slice(last + 1).join('')
      flags.push({
        name: `-${letters[last]}`,
        word,
        value: joined ? { ...word, text: joined } : words[++index],
      })
    } else operands.push(word)
  }
  return { flags, operands }
}
