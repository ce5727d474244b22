/** What a prop accepts: a kind of literal, or one of some words. */
export type PropType = 'text' | 'flag' | 'size' | 'lines' | 'paths' | 'tabs' | 'any' | readonly string[]

export interface ComponentSpec {
  props: Record<string, PropType>
  required?: string[]
  /** It sits in a line of text, always or when its `inline` prop is set. */
  inline?: true | 'by-prop'
  /** Sibling products pass it props of their own, so unknown ones are let through. */
  open?: true
}

const callout: ComponentSpec = { props: { title: 'text', heading: 'text' } }

/** The built-in components, as data, so that the check can judge them without loading React. */
export const componentSpecs: Record<string, ComponentSpec> = {
  CodeBlockConfig: {
    props: {
      filename: 'text',
      heading: 'text',
      highlight: 'lines',
      lineNumbers: 'flag',
      hideClipboard: 'flag',
    },
  },
  CodeTabs: { props: { heading: 'text', tabs: 'tabs' } },
  Tabs: { props: { heading: 'text', group: 'text' } },
  Tab: { props: { heading: 'text', group: 'text' }, required: ['heading'] },
  Note: callout,
  Tip: callout,
  Highlight: callout,
  Warning: callout,
  EnterpriseAlert: { props: { inline: 'flag', product: 'text' }, inline: 'by-prop' },
  Placement: { props: { groups: 'paths' }, required: ['groups'] },
  Accordion: { props: { heading: 'text', collapse: 'flag' }, required: ['heading'] },
  ImageConfig: {
    props: { caption: 'text', width: 'size', height: 'size', inline: 'flag', hideBorder: 'flag' },
    inline: 'by-prop',
  },
  VideoEmbed: { props: { url: 'text' }, required: ['url'], open: true },
  Badge: { props: {}, inline: true, open: true },
  BadgesHeader: { props: {}, open: true },
  PluginBadge: { props: {}, inline: true, open: true },
  Tag: { props: {}, inline: true, open: true },
  Checklist: { props: {}, open: true },
  Columns: { props: {}, open: true },
  Button: { props: {}, inline: true, open: true },
}
