import type { Table, TableRow } from 'mdast'

/** How many cells a row has, not counting empty ones at its end. */
export function filledWidthOf(row: TableRow): number {
  return row.children.findLastIndex((cell) => cell.children.length > 0) + 1
}

/** Gives a table a column for every cell. GFM drops those beyond the header's width, where MDX 1 shows them. */
export function widenTable(table: Table): void {
  const align = table.align ?? []
  const width = table.children.reduce((widest, row) => Math.max(widest, filledWidthOf(row)), 0)
  if (width > align.length) table.align = Array.from({ length: width }, (_, index) => align[index] ?? null)
}
