import * as v from 'valibot'
import { iconNames } from '../../../components/kit/icons.ts'
import { nearest } from '../../base/text/nearest.ts'
import { stringsSchema } from './languages.ts'

const icon = v.picklist(iconNames, ({ input }) => {
  const near = nearest(String(input), iconNames)
  return `names no icon; ${near ? `did you mean "${near}"?` : `the icons are ${iconNames.join(', ')}`}`
})

const links = v.array(v.strictObject({ title: v.string(), href: v.string(), icon: v.optional(icon) }))

/** The path of a module, from the site's folder. */
const part = v.optional(v.string())

export const themeSchema = v.partial(
  v.strictObject({
    /** The URL path of a file in `public/`, or one for each theme. */
    logo: v.union([
      v.string(),
      v.strictObject({
        light: v.string(),
        dark: v.optional(v.string()),
        replacesTitle: v.optional(v.boolean()),
      }),
    ]),
    /** The icon in the browser's tab. By default, the file named `favicon` in `public/`. */
    favicon: v.string(),
    /** The picture for link previews. */
    image: v.string(),
    accent: v.pipe(v.string(), v.regex(/^#(?:[\da-fA-F]{3}){1,2}$/, 'must be a hex colour, such as #0b7a5c')),
    /** Links in the header. */
    links,
    /** Markdown. */
    announcement: v.string(),
    /** `text` is Markdown. */
    footer: v.strictObject({ text: v.optional(v.string()), links: v.optional(links) }),
    strings: stringsSchema,
    /** Extra style sheets, as paths from the site's folder. */
    css: v.union([v.string(), v.array(v.string())]),
    components: v.strictObject({
      Head: part,
      Header: part,
      Footer: part,
      PageFooter: part,
      Home: part,
      NotFound: part,
    }),
  }),
)

export const headSchema = v.array(
  v.pipe(
    v.strictObject({
      tag: v.picklist(['meta', 'link', 'script', 'style', 'noscript']),
      attrs: v.optional(
        v.record(
          v.pipe(v.string(), v.regex(/^[a-zA-Z][\w:.-]*$/, 'is not the name of an attribute')),
          v.union([v.string(), v.boolean()]),
        ),
      ),
      content: v.optional(v.string()),
    }),
    v.check(
      ({ tag, content }) => !content || !['meta', 'link'].includes(tag),
      'cannot have content: put it in attrs',
    ),
  ),
)

/** The order and the titles of the sections. Those that it leaves out come after. */
export const sectionsSchema = v.array(v.strictObject({ name: v.string(), title: v.optional(v.string()) }))
