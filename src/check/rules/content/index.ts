import type { Rule } from '../rule.ts'
import { alertSyntax } from './alert-syntax.ts'
import { duplicateId } from './duplicate-id.ts'
import { exclusionInvalid } from './exclusion-invalid.ts'
import { extraTableCell } from './extra-table-cell.ts'
import { frontmatter } from './frontmatter.ts'
import { imageAlt } from './image-alt.ts'
import { includeCycle } from './include-cycle.ts'
import { invalidProp } from './invalid-prop.ts'
import { linkInHeading } from './link-in-heading.ts'
import { linkSyntax } from './link-syntax.ts'
import { mdxSyntax } from './mdx-syntax.ts'
import { mergeConflict } from './merge-conflict.ts'
import { missingInclude } from './missing-include.ts'
import { openapiInvalid } from './openapi-invalid.ts'
import { outdatedTranslation } from './outdated-translation.ts'
import { pageTitle } from './page-title.ts'
import { pluginMessage } from './plugin-message.ts'
import { unclosedFence } from './unclosed-fence.ts'
import { unclosedTag } from './unclosed-tag.ts'
import { undefinedVariable } from './undefined-variable.ts'
import { unknownComponent } from './unknown-component.ts'
import { unreadableFile } from './unreadable-file.ts'
import { unsafeHtml } from './unsafe-html.ts'
import { unusedAsset } from './unused-asset.ts'
import { unusedFootnote } from './unused-footnote.ts'
import { unusedPartial } from './unused-partial.ts'
import { unusedSuppression } from './unused-suppression.ts'

export const contentRules: Rule[] = [
  frontmatter,
  pageTitle,
  missingInclude,
  includeCycle,
  unusedPartial,
  unusedAsset,
  undefinedVariable,
  unclosedTag,
  unclosedFence,
  mdxSyntax,
  unknownComponent,
  invalidProp,
  unsafeHtml,
  imageAlt,
  linkInHeading,
  linkSyntax,
  alertSyntax,
  extraTableCell,
  duplicateId,
  unusedFootnote,
  mergeConflict,
  pluginMessage,
  unreadableFile,
  openapiInvalid,
  unusedSuppression,
  exclusionInvalid,
  outdatedTranslation,
]
