import { defineRule } from '../rule.ts'

export const unreadableFile = defineRule({
  id: 'unreadable-file',
  severity: 'error',
  family: 'content',
  summary: 'A file cannot be read as text, is past a limit, or is not valid MDX 3 where that is turned on.',
  explanation:
    'Files may be UTF-8 or UTF-16, with any line ends. If a file has another encoding, such as Windows-1252, the finding points at the first character that cannot be read. Save the file as UTF-8.',
  examples: [
    {
      title: 'Quotes nested without end',
      wrong: {
        'content/docs/index.mdx':
          '>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>> Deep.',
      },
      message: 'quotes, lists, tags or emphasis are nested over the limit of 100 levels',
      right: { 'content/docs/index.mdx': '> Deep.' },
    },
  ],
})
