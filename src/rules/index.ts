import { frontmatter } from './content/frontmatter.ts'
import { imageAlt } from './content/image-alt.ts'
import { includeCycle } from './content/include-cycle.ts'
import { invalidProp } from './content/invalid-prop.ts'
import { linkInHeading } from './content/link-in-heading.ts'
import { missingInclude } from './content/missing-include.ts'
import { pageTitle } from './content/page-title.ts'
import { unclosedFence } from './content/unclosed-fence.ts'
import { unclosedTag } from './content/unclosed-tag.ts'
import { unknownComponent } from './content/unknown-component.ts'
import { unreadableFile } from './content/unreadable-file.ts'
import { unsafeHtml } from './content/unsafe-html.ts'
import { unusedPartial } from './content/unused-partial.ts'
import { unusedSuppression } from './content/unused-suppression.ts'
import { exampleRules } from './examples/index.ts'
import { externalRules } from './external/index.ts'
import { brokenAnchor } from './links/broken-anchor.ts'
import { brokenLink } from './links/broken-link.ts'
import { malformedLink } from './links/malformed-link.ts'
import { missingAsset } from './links/missing-asset.ts'
import { outsideLink } from './links/outside-link.ts'
import { redirectedLink } from './links/redirected-link.ts'
import { undefinedReference } from './links/undefined-reference.ts'
import { navDuplicate } from './nav/nav-duplicate.ts'
import { navInvalid } from './nav/nav-invalid.ts'
import { navMissingPage } from './nav/nav-missing-page.ts'
import { orphanPage } from './nav/orphan-page.ts'
import { routeCollision } from './nav/route-collision.ts'
import { redirectRules } from './redirects/index.ts'
import { removedUrl } from './redirects/removed-url.ts'
import type { Rule } from './rule.ts'

/** Every rule, in the order that the manual lists them. */
export const builtInRules: Rule[] = [
  brokenLink,
  brokenAnchor,
  redirectedLink,
  missingAsset,
  malformedLink,
  undefinedReference,
  outsideLink,
  frontmatter,
  pageTitle,
  missingInclude,
  includeCycle,
  unusedPartial,
  unclosedTag,
  unclosedFence,
  unknownComponent,
  invalidProp,
  unsafeHtml,
  imageAlt,
  linkInHeading,
  unreadableFile,
  unusedSuppression,
  navInvalid,
  navMissingPage,
  navDuplicate,
  orphanPage,
  routeCollision,
  ...redirectRules,
  removedUrl,
  ...exampleRules,
  ...externalRules,
]
