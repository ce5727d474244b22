import type { Rule } from '../rule.ts'
import { externalAnchor } from './external-anchor.ts'
import { externalDead } from './external-dead.ts'
import { externalMoved } from './external-moved.ts'
import { externalUnverified } from './external-unverified.ts'

export const externalRules: Rule[] = [externalDead, externalMoved, externalAnchor, externalUnverified]
