const names = (list: string): ReadonlySet<string> => new Set(list.split(' '))

export const voidElements = names('area base br col embed hr img input link meta param source track wbr')

export const blockElements = names(
  'address article aside blockquote caption center col colgroup dd details dialog div dl dt fieldset figcaption figure footer form ' +
    'h1 h2 h3 h4 h5 h6 header hr li main nav ol p pre section summary table tbody td tfoot th thead tr ul',
)

/** Their content is not Markdown. */
export const rawElements = names('pre script style textarea')

/** They may hold text, but no paragraph. */
export const textOnlyElements = names('p h1 h2 h3 h4 h5 h6 summary caption dt span b i em strong code')

/** Elements whose closing tag is optional, and the opening tags that imply it. */
export const closedByOpening: Readonly<Record<string, ReadonlySet<string>>> = {
  p: blockElements,
  li: names('li'),
  dt: names('dt dd'),
  dd: names('dt dd'),
  td: names('td th tr tbody tfoot'),
  th: names('td th tr tbody tfoot'),
  tr: names('tr tbody tfoot'),
  thead: names('tbody tfoot'),
  tbody: names('tbody tfoot'),
}

const inlineElements = names(
  'a abbr audio b big button cite code del dfn em font i iframe ins kbd mark picture q s samp script small span strike strong style sub sup svg tt u video',
)

/** Whether a writer who typed this name surely meant a tag, and not a placeholder such as `<path>`. */
export function isCommonHtml(name: string): boolean {
  return (
    (blockElements.has(name) && !placeholderLike.has(name)) ||
    inlineElements.has(name) ||
    voidElements.has(name)
  )
}

const placeholderLike = names('address header form main section')

const otherInertElements = names(
  'bdi bdo meter progress rp rt ruby time var ' +
    'circle clippath defs desc ellipse g line lineargradient marker mask path polygon polyline radialgradient rect stop symbol text title tspan use ' +
    'math mfrac mi mn mo mover mroot mrow mspace msqrt msub msubsup msup mtable mtd mtext mtr munder munderover',
)

/** Whether an element only shows its content. */
export function isInertHtml(name: string): boolean {
  const isKnown = [blockElements, inlineElements, voidElements, otherInertElements].some((set) =>
    set.has(name),
  )
  return isKnown && !/^(?:form|dialog|script|style|iframe|embed|link|meta|base)$/.test(name)
}
