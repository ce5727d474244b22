import { didYouMean, nearest } from '../../../base/text/nearest.ts'
import { componentSpecs } from '../../../page/tree/component-props.ts'
import { declaredNames } from '../../../page/tree/declared-names.ts'
import { isComponentName, nodesOfType } from '../../../page/tree/nodes.ts'
import { defineRule } from '../rule.ts'

export const unknownComponent = defineRule({
  id: 'unknown-component',
  severity: 'error',
  family: 'content',
  summary: 'A page uses a component that does not exist, or ERB that is never run.',
  explanation:
    'What is inside it is still shown. Correct the name, or add the component under `components` in the config.',
  examples: [
    {
      title: 'A misspelt callout',
      wrong: { 'content/docs/index.mdx': '<Warnign>\n\nBack up first.\n\n</Warnign>' },
      message: 'there is no component <Warnign>',
      right: { 'content/docs/index.mdx': '<Warning>\n\nBack up first.\n\n</Warning>' },
    },
  ],
  checkPage({ tree, config, locate, report }): undefined {
    const components = nodesOfType(tree, 'element').filter(({ name }) => isComponentName(name ?? ''))
    if (components.length === 0) return
    const known = [
      ...Object.keys(componentSpecs),
      ...Object.keys(config.components ?? {}),
      ...declaredNames(tree),
    ]
    for (const node of components) {
      const name = node.name ?? ''
      if (known.includes(name.replace(/\..*/, ''))) continue
      const near = nearest(name, known)
      const suggestion =
        didYouMean(near && `<${near}>`) ?? 'add it under "components" in the config, or remove its tags'
      const at = locate(node)
      const closer = node.data?.closerAt
      const places = [
        { ...at, column: at.column + 1 },
        ...(closer ? [{ ...closer, column: closer.column + 2 }] : []),
      ]
      const guess =
        near === undefined ? undefined : places.map((place) => ({ at: place, from: name, to: near }))
      report({ at, target: name, message: `there is no component <${name}>`, suggestion, guess })
    }
  },
})
