/** Splits a text into its source and the offset of the § that marks where a finding belongs. */
export const marked = (text) => ({ source: text.replace('§', ''), start: text.indexOf('§') })
