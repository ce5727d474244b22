/** What a line starts with, once its indentation is passed. */
export const plainText = /^[A-Za-z("]/
export const listMarker = /^(?:[-+*]|(\d{1,9})[.)])(?=[ \t]|$)/
export const footnoteMarker = /^\[\^[^\]\s]+\]:/
export const thematicBreak = /^([-*_])(?:[ \t]*\1){2,}[ \t]*$/
export const setextUnderline = /^(?:=+|-+)[ \t]*$/
export const heading = /^#{1,6}(?:[ \t]|$)/
export const fenceOpener = /^(?:(`{3,})([^`]*)|(~{3,})(.*))$/
export const definition =
  /^\[(?!\^)(?:[^\][\\]|\\.)+\]:[ \t]*(?:(?:<[^>]*>|\S+)(?:[ \t]+(?:".*"|'.*'|\(.*\)))?[ \t]*)?$/
export const definitionTitle = /^(?:".*"|'.*'|\(.*\))[ \t]*$/
export const tableDelimiter = /^(?=.*\|)(?=.*-)[|:\- \t]+$/
export const moduleLine =
  /^(?:import\s+(?:['"{*]|[\w$]+\s*(?:,\s*[{*]|from\s+['"]))|export\s+(?:(?:const|let|var|default|function|class|async)\s|[{*]))/

/** The start of a line that no code span runs on into. */
export const paragraphBreak = /\n[ \t>]*(?:\n|$|[-+*][ \t]|1[.)][ \t]|#{1,6}[ \t]|```|~~~)/g

export function countCells(row: string): number {
  return row
    .trim()
    .replace(/\\./g, 'x')
    .replace(/^\||\|$/g, '')
    .split('|').length
}

/** Tells a paragraph that is indented too far from a command or a listing. */
export function readsAsProse(block: string): boolean {
  return (
    /^(?:[*_]*[A-Z][a-z']*[,:*]* |[*_`[]|[-=~!]> )/.test(block) &&
    /\S \S+ \S/.test(block) &&
    /[.:!?][)*_]*\s*$/.test(block)
  )
}
