import { describe } from 'vitest'
import { useSite } from './showcase.ts'
import { budgets } from './suites/budgets.ts'
import { navigation } from './suites/navigation.ts'
import { reading } from './suites/reading.ts'
import { search } from './suites/search.ts'
import { tabs } from './suites/tabs.ts'

describe.each(['serve', 'dev'])('the showcase under plumbdoc %s', (command) => {
  const site = useSite(command)
  describe('reading', () => reading(site))
  describe('navigation', () => navigation(site))
  describe('tabs', () => tabs(site))
  describe('search', () => search(site))
  // The preview adds a script and an overlay, which readers never get.
  if (command === 'serve') describe('budgets', () => budgets(site))
})
