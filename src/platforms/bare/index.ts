import type { Platform, TreeReading } from '../../site/contract/platform.ts'
import type { SectionedTree } from '../hashicorp/sectioned.ts'
import { passedOverNotes, readSectioned, sectionsIn } from '../hashicorp/sectioned.ts'

/** A folder of Markdown and nothing more. */
export const bare: Platform = {
  name: 'bare',
  // Another layout wins when its folder holds at least half of the documents.
  coverage: (tree) => Math.max(tree.documents().length, 1) / 2,
  async read(tree, scope): Promise<TreeReading | undefined> {
    const form: SectionedTree = { ...sectionsIn('.'), bare: true }
    const release = await readSectioned(tree, form, scope)
    return release && { releases: [release], notes: passedOverNotes(tree, form) }
  },
}
