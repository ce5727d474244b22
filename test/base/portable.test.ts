import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test, vi } from 'vitest'
import { checkOutLink, retryWhileBusy, windowsRefusal } from '../../src/base/files/portable.ts'
import { scratchFolder } from '../support/sites.ts'

const failure = (code) => Object.assign(new Error(code), { code })

vi.mock('node:fs', async (original) => ({
  ...(await original<object>()),
  symlinkSync() {
    throw failure('EPERM')
  },
}))

test.each([
  'api/get-*',
  'a:b.html',
  'what?',
  'aux',
  'docs/CON.html',
  'nul/a',
  'com1.tar.gz',
  'v1./a',
  'a /b',
])('Windows cannot hold %s', (path) => expect(windowsRefusal(path)).toBeTypeOf('string'))

test.each(['', '/docs/console', 'icon.svg', 'aux-cable', 'com10', 'v1.2/a b.html', '.well-known/é'])(
  'Windows can hold %j',
  (path) => expect(windowsRefusal(path)).toBeUndefined(),
)

test('a busy file is tried again on Windows alone, and no other failure is', () => {
  const failingOnce = (code) =>
    vi
      .fn(() => 'done')
      .mockImplementationOnce(() => {
        throw failure(code)
      })
  expect(retryWhileBusy(failingOnce('EBUSY'), 'win32')).toBe('done')
  expect(() => retryWhileBusy(failingOnce('ENOSPC'), 'win32')).toThrow('ENOSPC')
  expect(() => retryWhileBusy(failingOnce('EPERM'), 'linux')).toThrow('EPERM')
})

test('without the privilege for it, a link is written as git would write it', () => {
  const path = join(scratchFolder(), 'link')
  checkOutLink('../target', path)
  expect(readFileSync(path, 'utf8')).toBe('../target')
})
