import { english, type Words } from '../kit/words.ts'
import { german } from './de.ts'
import { spanish } from './es.ts'
import { french } from './fr.ts'
import { japanese } from './ja.ts'
import { chinese } from './zh.ts'

/** The theme's words, by language and script. */
export const wordTables: Record<string, Words | undefined> = {
  'en-Latn': english,
  'de-Latn': german,
  'es-Latn': spanish,
  'fr-Latn': french,
  'ja-Jpan': japanese,
  'zh-Hans': chinese,
}
