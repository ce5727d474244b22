import * as v from 'valibot'
import { english } from '../../../components/kit/messages.ts'

export const isLanguageTag = (text: string): boolean =>
  /^[a-z]{2,3}(?:-[a-z]{4})?(?:-[a-z]{2}|-\d{3})?$/i.test(text)

export const langSchema = v.pipe(
  v.string(),
  v.check(isLanguageTag, 'must be a language tag, such as de or pt-BR'),
)

export const localeSchema = v.strictObject({
  /** Also its URL segment. */
  lang: langSchema,
  /** What the switcher calls it; by default its name in that language. */
  label: v.optional(v.string()),
  /** A tree in the site's own layout that holds what is translated, as a path from the site's folder. */
  dir: v.string(),
  title: v.optional(v.string()),
  description: v.optional(v.string()),
  /** Titles for sections, by their names. */
  sections: v.optional(v.record(v.string(), v.string())),
})

export type LocaleConfig = v.InferInput<typeof localeSchema>

const words = (): v.ObjectEntries =>
  Object.fromEntries(Object.keys(english).map((name) => [name, v.optional(v.string())]))

/** Words for the site's own language, and under a language's tag the words for that language. */
export const stringsSchema = v.lazy((given) => {
  const tables = Object.entries(given ?? {}).filter(
    ([key, value]) => isLanguageTag(key) && typeof value === 'object',
  )
  return v.strictObject({
    ...words(),
    ...Object.fromEntries(tables.map(([lang]) => [lang, v.strictObject(words())])),
  })
}) as v.GenericSchema<Record<string, string | Record<string, string>>>
