// A sample call as code in each language. Every value is quoted by that language's rules.
import { shellQuoted } from '../shell/words.ts'
import { isRecord } from './node.ts'
import type { SampleBody, SampleCall } from './sample-request.ts'

export interface Snippet {
  label: string
  /** The label of its code block. */
  language: string
  code: string
}

/** JavaScript and Python both read a JSON string as the same text. */
const quoted = (text: string): string => JSON.stringify(text)
const indented = (text: string, by: string): string => text.replaceAll('\n', `\n${by}`)
const fileName = 'FILE'

export function snippetsOf(call: SampleCall): Snippet[] {
  return [
    { label: 'curl', language: 'shell', code: curlOf(call) },
    { label: 'JavaScript', language: 'javascript', code: javaScriptOf(call) },
    { label: 'Python', language: 'python', code: pythonOf(call) },
  ]
}

function curlOf({ method, url, headers, hasBasicAuth, body }: SampleCall): string {
  const flags = [
    ...(hasBasicAuth ? [['--user', 'USER:PASSWORD']] : []),
    ...headers.map(([name, value]) => ['--header', value === '' ? `${name};` : `${name}: ${value}`]),
    ...(body ? curlBody(body) : []),
  ].map(([flag, value = '']) => `${flag} ${shellQuoted(value)}`)
  const verb = method === 'HEAD' ? ' --head' : method === 'GET' && !body ? '' : ` --request ${method}`
  const globbing = /[[\]{}]/.test(url) ? ' --globoff' : ''
  return [`curl${verb}${globbing} ${shellQuoted(url)}`, ...flags].join(' \\\n  ')
}

function curlBody(body: SampleBody): string[][] {
  if (body.kind === 'json') return [['--data', indented(JSON.stringify(body.value, null, 2), '  ')]]
  if (body.kind === 'text') return [['--data-raw', body.text]]
  if (body.kind === 'file') return [['--data-binary', `@${fileName}`]]
  return body.fields.map(({ name, value, isFile }) => {
    if (body.kind === 'form')
      return ['--data-urlencode', `${name.replace(/[=@&%+ ]/g, encodeURIComponent)}=${value}`]
    return isFile ? ['--form', `${name}=@${fileName}`] : ['--form-string', `${name}=${value}`]
  })
}

function javaScriptOf({ method, url, headers, hasBasicAuth, body }: SampleCall): string {
  const entries = headers.map(([name, value]) => `${quoted(name)}: ${quoted(value)}`)
  if (hasBasicAuth) entries.unshift('"Authorization": "Basic " + btoa("USER:PASSWORD")')
  const [before, sent] = body ? javaScriptBody(body) : [[], undefined]
  const options = [
    ...(method === 'GET' ? [] : [`method: ${quoted(method)}`]),
    ...(entries.length > 0 ? [`headers: ${block('{', entries, '}', '  ')}`] : []),
    ...(sent ? [`body: ${sent}`] : []),
  ]
  const call = `const response = await fetch(${quoted(url)}${options.length > 0 ? `, ${block('{', options, '}', '  ')}` : ''});`
  return [...before, call, 'console.log(response.status, await response.text());'].join('\n')
}

/** The lines that come before the call, and the body's expression. */
function javaScriptBody(body: SampleBody): [string[], string] {
  const importing = ['import { openAsBlob } from "node:fs";', '']
  const file = `await openAsBlob(${quoted(fileName)})`
  if (body.kind === 'json') return [[], `JSON.stringify(${JSON.stringify(body.value, null, 2)})`]
  if (body.kind === 'text') return [[], quoted(body.text)]
  if (body.kind === 'file') return [importing, file]
  const lines = [
    ...(body.fields.some(({ isFile }) => isFile) ? importing : []),
    `const form = new ${body.kind === 'form' ? 'URLSearchParams' : 'FormData'}();`,
    ...body.fields.map(
      ({ name, value, isFile }) => `form.append(${quoted(name)}, ${isFile ? file : quoted(value)});`,
    ),
  ]
  return [[...lines, ''], 'form']
}

function pythonOf({ method, url, headers, hasBasicAuth, body }: SampleCall): string {
  const isCommon = /^(?:GET|POST|PUT|PATCH|DELETE|HEAD|OPTIONS)$/.test(method)
  const list = [
    ...(isCommon ? [] : [quoted(method)]),
    quoted(url),
    ...(hasBasicAuth ? ['auth=("USER", "PASSWORD")'] : []),
    ...(headers.length > 0 ? [`headers=${pythonValue(Object.fromEntries(headers))}`] : []),
    ...(body ? [pythonBody(body)] : []),
  ]
  const call = `requests.${isCommon ? method.toLowerCase() : 'request'}${list.length > 1 ? block('(', list, ')') : `(${list[0]})`}`
  return `import requests\n\nresponse = ${call}\nprint(response.status_code, response.text)`
}

function pythonBody(body: SampleBody): string {
  const file = `open(${quoted(fileName)}, "rb")`
  if (body.kind === 'json') return `json=${pythonValue(body.value)}`
  if (body.kind === 'text') return `data=${quoted(body.text)}.encode()`
  if (body.kind === 'file') return `data=${file}`
  const pairs = body.fields.map(
    ({ name, value, isFile }) =>
      `(${quoted(name)}, ${isFile ? file : body.kind === 'form' ? quoted(value) : `(None, ${quoted(value)})`})`,
  )
  return `${body.kind === 'form' ? 'data' : 'files'}=${block('[', pairs, ']')}`
}

function pythonValue(value: unknown): string {
  if (Array.isArray(value)) return block('[', value.map(pythonValue), ']')
  if (isRecord(value))
    return block(
      '{',
      Object.entries(value).map(([key, each]) => `${quoted(key)}: ${pythonValue(each)}`),
      '}',
    )
  return value === true
    ? 'True'
    : value === false
      ? 'False'
      : (value ?? null) === null
        ? 'None'
        : JSON.stringify(value)
}

/** Items in brackets, one on a line. */
function block(opener: string, items: string[], closer: string, indent = '    '): string {
  return items.length === 0
    ? opener + closer
    : `${opener}\n${items.map((item) => `${indent}${indented(item, indent)},\n`).join('')}${closer}`
}
