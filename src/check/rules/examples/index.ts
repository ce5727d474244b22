import type { Rule } from '../rule.ts'
import { exampleCommand } from './example-command.ts'
import { exampleRequest } from './example-request.ts'
import { exampleResult } from './example-result.ts'
import { exampleSchema } from './example-schema.ts'
import { hclSyntax } from './hcl-syntax.ts'
import { jsonSyntax } from './json-syntax.ts'
import { mathSyntax } from './math-syntax.ts'
import { mermaidSyntax } from './mermaid-syntax.ts'
import { referenceSchema } from './reference-schema.ts'
import { undocumentedParameter } from './undocumented-parameter.ts'
import { yamlSyntax } from './yaml-syntax.ts'

export const exampleRules: Rule[] = [
  hclSyntax,
  jsonSyntax,
  yamlSyntax,
  mermaidSyntax,
  mathSyntax,
  undocumentedParameter,
  exampleSchema,
  referenceSchema,
  exampleRequest,
  exampleResult,
  exampleCommand,
]
