import * as v from 'valibot'
import { stringsSchema } from './languages.ts'

export const themeSchema = v.partial(
  v.strictObject({
    /** The URL path of a file in `public/`. */
    logo: v.string(),
    /** The same, for the icon in the browser's tab. By default, one named `favicon` there. */
    favicon: v.string(),
    accent: v.pipe(v.string(), v.regex(/^#(?:[\da-f]{3}){1,2}$/i, 'must be a hex colour, such as #0b7a5c')),
    /** Links in the header. */
    links: v.array(v.strictObject({ title: v.string(), href: v.string() })),
    strings: stringsSchema,
    /** Extra style sheets, as paths from the site's folder. */
    css: v.union([v.string(), v.array(v.string())]),
  }),
)
