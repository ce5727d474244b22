import { english, type Messages } from '../kit/messages.ts'
import { german } from './de.ts'
import { spanish } from './es.ts'
import { french } from './fr.ts'
import { japanese } from './ja.ts'
import { chinese } from './zh.ts'

/** The theme's messages, by language and script. */
export const messageTables: Record<string, Messages | undefined> = {
  'en-Latn': english,
  'de-Latn': german,
  'es-Latn': spanish,
  'fr-Latn': french,
  'ja-Jpan': japanese,
  'zh-Hans': chinese,
}
