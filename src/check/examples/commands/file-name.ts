import { parse } from 'node:path'
import type { ExampleCommand } from '../../../site/config/examples.ts'
import { hclLanguages } from '../languages.ts'

/** Languages whose label is not their usual extension. */
const extensions = new Map(
  Object.entries({
    bash: 'sh',
    'c#': 'cs',
    'c++': 'cpp',
    csharp: 'cs',
    golang: 'go',
    hcl2: 'hcl',
    javascript: 'js',
    kotlin: 'kt',
    markdown: 'md',
    packer: 'pkr.hcl',
    perl: 'pl',
    powershell: 'ps1',
    protobuf: 'proto',
    python: 'py',
    ruby: 'rb',
    rust: 'rs',
    shell: 'sh',
    terraform: 'tf',
    text: 'txt',
    typescript: 'ts',
  }),
)

/** Programs that read a file as HCL only under an extension of their own. */
const hclExtensions = new Map(
  Object.entries({ packer: 'pkr.hcl', terraform: 'tf', tofu: 'tf', tflint: 'tf' }),
)

/** What the file that holds an example is called. */
export function fileNameFor({ language, run: [program = ''], fileName }: ExampleCommand): string {
  const label = language.toLowerCase()
  const own =
    hclLanguages.has(label) && label !== 'tfvars' ? hclExtensions.get(parse(program).name) : undefined
  return fileName ?? `example.${own ?? extensions.get(label) ?? label.replace(/[^\w-]/g, '_')}`
}
