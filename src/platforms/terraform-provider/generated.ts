import { posix } from 'node:path'
import type { Sources } from '../../base/files/sources.ts'
import { findFrontMatter } from '../../formats/front-matter/block.ts'
import type { Page } from '../../site/model/model.ts'

const generatorMark = /^#.*generated (?:by|with|using).*(?:terraform-plugin-docs|tfplugindocs)/im

/** For a page that tfplugindocs wrote: where its text comes from. `top` is the repository's folder. */
export function generatedAdvice({ file, slug }: Page, top: string, sources: Sources): string | undefined {
  const text = sources.text(file) ?? ''
  if (!generatorMark.test(findFrontMatter(text)?.yaml ?? '')) return undefined
  const template = [slug || 'index', posix.dirname(slug)]
    .map((name) => posix.join(top, 'templates', `${name}.md.tmpl`))
    .find((candidate) => sources.disk.has(sources.pathOf(candidate)))
  return `tfplugindocs generates this page, so edit ${template ? `the template ${template}` : 'its template'}, its example or the schema, and generate it again`
}
