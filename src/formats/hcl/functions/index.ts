import { collectionFunctions } from './collection.ts'
import { conversionFunctions } from './conversion.ts'
import { dateFunctions } from './date.ts'
import type { Definition } from './definition.ts'
import { encodingFunctions } from './encoding.ts'
import { formatFunctions } from './format.ts'
import { hashFunctions } from './hash.ts'
import { networkFunctions } from './network.ts'
import { numericFunctions } from './numeric.ts'
import { regexFunctions } from './regex.ts'
import { setFunctions } from './set.ts'
import { stringFunctions } from './string.ts'
import { yamlFunctions } from './yaml.ts'

/** Pure functions only. `index` is left out: it finds a position in one product, and an element in another. */
export const functions: ReadonlyMap<string, Definition> = new Map(
  Object.entries({
    ...collectionFunctions,
    ...conversionFunctions,
    ...dateFunctions,
    ...encodingFunctions,
    ...formatFunctions,
    ...hashFunctions,
    ...networkFunctions,
    ...numericFunctions,
    ...regexFunctions,
    ...setFunctions,
    ...stringFunctions,
    ...yamlFunctions,
  }),
)
