import type { Root } from 'hast'
import { type Evaluater, toJsxRuntime } from 'hast-util-to-jsx-runtime'
import type { Root as MarkdownRoot } from 'mdast'
import { createElement, type ElementType, type ReactNode } from 'react'
import { Fragment, jsx, jsxs } from 'react/jsx-runtime'
import { renderToStaticMarkup } from 'react-dom/server'
import { unified } from 'unified'
import type { Messages } from '../../../components/kit/messages.ts'
import { MessagesContext } from '../../../components/kit/phrase.tsx'
import { type Tools, ToolsContext } from '../../../components/kit/tools.ts'
import type { ContentsEntry } from '../../../components/theme/view.ts'
import { literalValue } from '../../formats/data/literal.ts'
import type { ParsedPage } from '../../page/tree/facts.ts'
import type { Page, Site } from '../../site/model/model.ts'
import { type Figures, figuresFor } from '../figures/index.ts'
import { highlightLines, loadLanguages } from '../highlight/index.ts'
import { type ComponentSet, Unknown } from './components.ts'
import { contentsOf } from './contents.ts'
import { prepareHtml, removeDisguises } from './html-props.ts'
import { iconSvg } from './icons.ts'
import { lower } from './lower.ts'
import { propMarkdownParser } from './prop-markdown.ts'
import { addSourceSpans } from './source-spans.ts'
import { toHtmlTree } from './to-html-tree.ts'
import { toMarkdown } from './to-markdown.ts'
import { type Lookup, rewriteUrls } from './urls.ts'

export interface Article {
  html: string
  contents: ContentsEntry[]
  /** The absolute paths of the files that an MDX 3 page imports. */
  imports: string[]
  /** The Markdown copy of a page that a remark plugin changed. */
  markdown?: string | undefined
}

export interface ArticleInput {
  site: Site
  page: Page
  parsed: ParsedPage
  lookup: Lookup
  components: ComponentSet
  messages: Messages
  /** Its elements say where they were written. */
  hasSourceSpans?: boolean
}

/** Every stage from a parsed page to its article's HTML, in order. It uses up the tree. */
export async function renderArticle({
  site,
  page,
  parsed,
  hasSourceSpans,
  lookup,
  components,
  messages,
}: ArticleInput): Promise<Article> {
  const { tree, mdx3, facts, isRewritten } = parsed
  const { rehypePlugins = [] } = site.config
  const path = site.sources.pathOf(page.file)
  const contents = contentsOf(tree)
  rewriteUrls(tree, lookup, facts.isSplash)
  prepareHtml(tree, { allowsScripts: site.allowsScripts, runsCode: mdx3 })
  const markdown = isRewritten ? removeDisguises(await toMarkdown(tree)) : undefined
  if (hasSourceSpans) addSourceSpans(parsed)

  let htmlTree = toHtmlTree(tree, messages)
  if (rehypePlugins.length > 0)
    htmlTree = (await unified().use(rehypePlugins).run(htmlTree, { path, cwd: site.root })) as Root
  const { languages, names } = lower(htmlTree)
  await loadLanguages(languages)

  const { element, inputs } = mdx3
    ? await (await import('./run-mdx3.ts')).runMdx3(htmlTree, path, withStandIns(components.byName, names))
    : { element: toReact(htmlTree, components.byName), inputs: [] }
  const figures = await figuresFor(languages)
  const tools = toolsOf(await propMarkdownParser(names), lookup, figures)
  const html = renderToStaticMarkup(
    createElement(
      ToolsContext,
      { value: tools },
      createElement(MessagesContext, { value: messages }, element),
    ),
  )
  return { html: removeDisguises(html) + figures.stylesFor(html), contents, imports: inputs, markdown }
}

function toolsOf(
  parse: (text: string) => MarkdownRoot,
  lookup: Lookup,
  { diagram, formula }: Figures,
): Tools {
  return {
    diagram,
    formula,
    highlight: highlightLines,
    icon: iconSvg,
    markdown: (text) => markdownElement(parse(text), lookup),
  }
}

function markdownElement(tree: MarkdownRoot, lookup: Lookup): ReactNode {
  rewriteUrls(tree, lookup)
  prepareHtml(tree, { allowsScripts: false, runsCode: false })
  return toReact(toHtmlTree(tree), {})
}

/** Plain Markdown from outside any page, such as the config's, as safe HTML. */
export const markdownHtml = (tree: MarkdownRoot, lookup: Lookup): string =>
  renderToStaticMarkup(markdownElement(tree, lookup))

function withStandIns(byName: Record<string, ElementType>, names: Set<string>): Record<string, unknown> {
  return { ...Object.fromEntries([...names].map((name) => [name, Unknown])), ...byName }
}

/** No code is run here: the only expressions left are literals and the names of components. */
function toReact(tree: Root, components: Record<string, ElementType>): ReactNode {
  const evaluater: Evaluater = {
    evaluateExpression(expression): unknown {
      if (expression.type === 'Identifier' && expression.name !== 'undefined') {
        return Object.hasOwn(components, expression.name) ? components[expression.name] : Unknown
      }
      return expression.type === 'MemberExpression' ? Unknown : literalValue(expression)?.value
    },
    evaluateProgram: () => undefined,
  }
  return toJsxRuntime(tree, {
    Fragment,
    jsx,
    jsxs,
    components,
    createEvaluater: () => evaluater,
    ignoreInvalidStyle: true,
  })
}
