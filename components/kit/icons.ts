import names from './icon-names.json' with { type: 'json' }

/** What `icon` can name, on a card or a link. */
export const iconNames = [...names.lucide, ...names.brands]
