import { plural } from '../../../base/terminal.ts'
import { nodesOfType } from '../../../page/tree/nodes.ts'
import { filledWidthOf } from '../../../page/tree/tables.ts'
import { defineRule } from '../rule.ts'

export const extraTableCell = defineRule({
  id: 'extra-table-cell',
  severity: 'warning',
  family: 'content',
  summary: 'A table row has more cells than its header.',
  explanation:
    'The extra cells are shown under no heading, and GitHub leaves them out. The usual cause is a `|` in a cell, which ends the cell even inside backticks.',
  examples: [
    {
      title: 'A pipe in code',
      wrong: { 'content/docs/index.mdx': '| Command | Use |\n| - | - |\n| `ps | wc` | Count processes |' },
      message: 'this row has 3 cells, but the header has 2',
      right: { 'content/docs/index.mdx': '| Command | Use |\n| - | - |\n| `ps \\| wc` | Count processes |' },
    },
  ],
  checkPage({ tree, locate, report }): undefined {
    for (const table of nodesOfType(tree, 'table')) {
      const columns = table.children[0]?.children.length ?? 0
      for (const row of table.children) {
        const cells = filledWidthOf(row)
        if (cells <= columns) continue
        report({
          at: locate(row),
          message: `this row has ${plural(cells, 'cell')}, but the header has ${columns}`,
          suggestion: 'write a | inside a cell as \\|, also in code; or add a column to the header',
        })
      }
    }
  },
})
