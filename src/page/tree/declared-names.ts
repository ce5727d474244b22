import type { Node, Pattern } from 'estree'
import type { Root } from 'mdast'

/** The names that an MDX 3 page imports or exports, and so may use as components. */
export function declaredNames(tree: Root): string[] {
  return tree.children.flatMap((node) =>
    node.type === 'mdxjsEsm' ? (node.data?.estree?.body ?? []).flatMap(namesIn) : [],
  )
}

function namesIn(node: Node | Pattern | null | undefined): string[] {
  switch (node?.type) {
    case 'Identifier':
      return [node.name]
    case 'ImportDeclaration':
      return node.specifiers.map(({ local }) => local.name)
    case 'ExportNamedDeclaration':
      return [...namesIn(node.declaration), ...node.specifiers.flatMap(({ exported }) => namesIn(exported))]
    case 'VariableDeclaration':
      return node.declarations.flatMap(({ id }) => namesIn(id))
    case 'FunctionDeclaration':
    case 'ClassDeclaration':
      return namesIn(node.id)
    case 'ObjectPattern':
      return node.properties.flatMap((property) =>
        namesIn(property.type === 'Property' ? property.value : property.argument),
      )
    default:
      return []
  }
}
