import type { Location } from '../../../base/text/location.ts'
import { isScriptUrl } from '../../../base/text/url.ts'
import { nodesOfType } from '../../../page/tree/nodes.ts'
import { namedAttributes } from '../../../page/tree/props.ts'
import { isUnsafeElement, unsafeReasonOf } from '../../../page/tree/unsafe.ts'
import { defineRule } from '../rule.ts'

export const unsafeHtml = defineRule({
  id: 'unsafe-html',
  severity: 'error',
  family: 'content',
  summary:
    'A page holds a script, an event handler, a `javascript:` URL, a `<base>` or a `<meta http-equiv>`.',
  explanation:
    'The build leaves these out, so that a contributed page cannot run code for readers or send them elsewhere. In Markdown for GitHub or the Terraform Registry, which show neither, the same goes for styles and frames. To allow them, turn this rule `off`. A `plumbdoc-ignore` comment only hides the finding, and they are still left out.',
  examples: [
    {
      title: 'An event handler',
      wrong: { 'content/docs/index.mdx': '<a href="https://example.com" onclick="track()">Sign up</a>' },
      message: 'the event handler onclick is left out of the build',
      right: { 'content/docs/index.mdx': '<a href="https://example.com">Sign up</a>' },
    },
  ],
  checkPage({ tree, facts, locate, report }): undefined {
    const reported = new Set<string>()
    const leaveOut = (at: Location, what: string, target: string): void => {
      const suggestion = 'remove it, or set the rule unsafe-html to "off" if you trust every writer'
      report({ at, target, message: `${what} is left out of the build`, suggestion })
    }
    for (const node of nodesOfType(tree, 'element')) {
      if (isUnsafeElement(node)) {
        const name = node.name?.toLowerCase() ?? ''
        leaveOut(locate(node), `<${name}>`, name)
        continue
      }
      for (const attribute of namedAttributes(node)) {
        const reason = unsafeReasonOf(attribute, node)
        if (reason === undefined) continue
        leaveOut(attribute.data?.at ?? locate(node), reason, attribute.name)
        reported.add(JSON.stringify(attribute.data?.valueAt ?? attribute.data?.at))
        // The attributes of a <meta> make one instruction together.
        if (node.name === 'meta') break
      }
    }
    for (const { at, target } of facts.links) {
      if (isScriptUrl(target) && !reported.has(JSON.stringify(at))) leaveOut(at, 'this script URL', target)
    }
  },
})
