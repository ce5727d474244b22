import type { ReactNode } from 'react'
import type { WritingComponent } from '../kit/component.ts'
import { asContent, asText, blocksOf, type Props } from '../kit/props.ts'
import { fenceIn } from './code-tabs.tsx'

function Hero({ title, tagline, image, children, ...added }: Props<string>): ReactNode {
  // The build adds these, as it does to any image.
  const sizing = Object.fromEntries(
    ['width', 'height', 'srcSet', 'sizes'].map((name) => [name, asText(added[name])]),
  )
  const src = asText(image)
  const blocks = blocksOf(children)
  const code = src ? [] : blocks.filter(fenceIn)
  return (
    <div className="pd-hero">
      <div>
        {asContent(title) && <h1>{asContent(title)}</h1>}
        {asContent(tagline) && <p className="pd-lead">{asContent(tagline)}</p>}
        {blocks.length > code.length && (
          <div className="pd-hero-actions">{blocks.filter((block) => !code.includes(block))}</div>
        )}
      </div>
      {(src || code.length > 0) && (
        <div className="pd-hero-art">
          {src ? <img src={src} alt="" fetchPriority="high" {...sizing} /> : code}
        </div>
      )}
    </div>
  )
}

export const hero: WritingComponent = {
  names: ['Hero'],
  summary:
    'The top of a [landing page](/docs/writing#a-landing-page). Its buttons go under the tagline, and the first stands out. Without an `image`, a code block inside it goes beside the title.',
  props: {
    title: { type: 'text', help: "The page's H1." },
    tagline: { type: 'text', help: 'A sentence under the title.' },
    image: { type: 'text', help: 'A picture beside the title.' },
  },
  open: true,
  startsPage: true,
  examples: [
    {
      source: [
        '<Hero title="Fire with confidence" tagline="Kiln plans and logs every firing." image="/img/job-anatomy.svg">',
        '  <Button href="/docs">Get started</Button>',
        '  <Button href="https://example.com/kiln">Source</Button>',
        '</Hero>',
      ].join('\n'),
      gives: ['<h1>Fire with confidence</h1>', '<img src="/img/job-anatomy.svg"'],
    },
  ],
  render: Hero,
}
