import type { PageSetting } from '../../check/report/text.ts'
import { accentCss } from '../../render/theme/accent.ts'
import type { Site } from '../../site/model/model.ts'

/** Gives the findings page the site's name and colour. */
export function pageSettingOf({ title, config }: Site): PageSetting {
  return { siteTitle: title, accentCss: accentCss(config.theme?.accent) }
}
