/** `:root`, `html` or `body` in a selector, and what narrows it, as in `:root[data-theme="dark"]`. */
const pageSelector =
  /(?<=^|[{},;\s])(?::root|html|body)(?![\w-])((?:\[[^\]]*\]|:not\([^)]*\)|\.[\w-]+)*)(?=[^{};]*\{)/g
/** These count only at the top of a sheet. */
const leadingRule = /@(?:import|charset|namespace)\b(?:"[^"]*"|'[^']*'|\([^)]*\)|[^;])*;/g

/** Confines a style sheet to our wrappers, so that it restyles nothing of the app's. Each stands in for the page. */
export function scopedCss(css: string): string {
  const bare = css.replace(/("(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*')|\/\*.*?\*\//gs, '$1')
  const rules = bare
    .replace(leadingRule, '')
    .replace(pageSelector, (_, state: string) => (state ? `:root${state} :scope` : ':scope'))
  return `${bare.match(leadingRule)?.join('') ?? ''}@scope (.plumbdoc){${rules}}`
}
