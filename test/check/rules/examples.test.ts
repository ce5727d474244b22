import { describe, expect, test } from 'vitest'
import { builtInRules } from '../../../src/check/built-in-rules.ts'
import { commitAll, findingsIn, siteOf } from '../../support/checks.ts'
import { layFiles } from '../../support/examples.ts'

// The external family's examples need servers, and are run in test/external.
describe.each(builtInRules.filter(({ family }) => family !== 'external'))('$id', (rule) => {
  test('has an example', () => expect(rule.examples.length).toBeGreaterThan(0))

  test.each(rule.examples)('$title', async ({ before, given, wrong, right, message }) => {
    const dir = siteOf(before)
    if (before) layFiles(commitAll(dir), Object.fromEntries(Object.keys(before).map((file) => [file, null])))
    const own = async () =>
      (
        await findingsIn(dir, {
          since: before && 'HEAD',
          runExamples: rule.runsPrograms,
          only: rule.isOptional && [rule.id],
        })
      ).filter((finding) => finding.rule === rule.id)

    layFiles(dir, { ...given, ...wrong })
    const found = await own()
    expect(found.map((finding) => finding.message)).toEqual([message])
    expect(found[0].severity).toBe(rule.severity)

    layFiles(dir, right)
    expect(await own()).toEqual([])
  })
})
