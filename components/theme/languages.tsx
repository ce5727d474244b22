import type { ReactNode } from 'react'
import { useWords } from '../kit/phrase.tsx'
import type { LanguageLink } from './view.ts'

/** A menu in the header, which works without JavaScript. */
export function LanguageSwitcher({ links }: { links: LanguageLink[] }): ReactNode {
  const words = useWords()
  if (links.length === 0) return null
  return (
    <details className="languages">
      <summary className="icon-button" aria-label={words.language} />
      <div>
        {links.map(({ lang, title, href, current }) => (
          <a key={lang} href={href} lang={lang} hrefLang={lang} aria-current={current || undefined}>
            {title}
          </a>
        ))}
      </div>
    </details>
  )
}

/** Tells search engines of a page's translations. A page that only borrows the main tree's text is not one. */
export function Alternates({
  links,
  origin = '',
}: {
  links: LanguageLink[]
  origin: string | undefined
}): ReactNode {
  const translations = links.filter(({ isTranslation }) => isTranslation)
  const [first] = translations
  if (!first || translations.length < 2 || !translations.some(({ current }) => current)) return null
  return [...translations, { ...first, lang: 'x-default' }].map(({ lang, href }) => (
    <link key={lang} rel="alternate" hrefLang={lang} href={origin + href} />
  ))
}

export function UntranslatedNotice(): ReactNode {
  return (
    <p className="outdated untranslated" role="note">
      {useWords().notTranslated}
    </p>
  )
}
