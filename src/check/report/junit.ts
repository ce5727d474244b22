import type { Finding, Report } from '../../base/finding.ts'
import { printable } from '../../base/terminal.ts'
import { withHelp } from './text.ts'

const escapeXml = (text: string): string =>
  text
    .split('\n')
    .map(printable)
    .join('\n')
    .replace(/[&<>"'\n]/g, (mark) => `&#${mark.charCodeAt(0)};`)

/** One test case for each finding. An error is a failure; a warning passes, with its text as output. */
export function junit({ findings, summary }: Report): string {
  const cases =
    findings.length > 0 ? findings.map(testCase) : ['<testcase classname="plumbdoc" name="no findings"/>']
  const totals = `name="plumbdoc" tests="${cases.length}" failures="${summary.errors}" errors="0"`
  const suite = [`<testsuite ${totals}>`, ...cases.map((line) => `  ${line}`), '</testsuite>']
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites ${totals}>`,
    ...suite.map((line) => `  ${line}`),
    '</testsuites>',
    '',
  ].join('\n')
}

function testCase(finding: Finding): string {
  const { rule, severity, file, line, column, message } = finding
  const place = `${file}:${line}:${column}`
  const text = escapeXml(`${severity} at ${place}: ${withHelp(finding)}`)
  const body =
    severity === 'error'
      ? `<failure type="${escapeXml(rule)}" message="${escapeXml(message)}">${text}</failure>`
      : `<system-out>${text}</system-out>`
  return `<testcase classname="${escapeXml(file)}" name="${escapeXml(`${rule} at ${place}`)}" file="${escapeXml(file)}" line="${line}">${body}</testcase>`
}
