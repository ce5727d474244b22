import type { CSSProperties, ReactNode } from 'react'
import type { WritingComponent } from '../kit/component.ts'
import { asContent, asFlag, asSize, classes, type Props } from '../kit/props.ts'

function ImageConfig(props: Props<'caption' | 'width' | 'height' | 'inline' | 'hideBorder'>): ReactNode {
  const caption = asContent(props.caption)
  const style = { '--width': asSize(props.width), '--height': asSize(props.height) } as CSSProperties
  const inline = asFlag(props.inline)
  const [Figure, Caption] = inline ? (['span', 'span'] as const) : (['figure', 'figcaption'] as const)
  return (
    <Figure className={classes('figure', !inline && !asFlag(props.hideBorder) && 'bordered')} style={style}>
      {props.children}
      {caption && <Caption className="caption"> {caption}</Caption>}
    </Figure>
  )
}

export const imageConfig: WritingComponent = {
  names: ['ImageConfig'],
  summary: 'A frame, a size and a caption for the image inside it.',
  props: {
    caption: { type: 'text', help: 'Text under the image.' },
    width: {
      type: 'size',
      help: 'Pixels, or a length in `%`, `em` or `rem`. The image keeps its proportions.',
    },
    height: { type: 'size', help: 'The greatest height, in the same units.' },
    inline: { type: 'flag', help: 'Keeps the image in its line of text.' },
    hideBorder: { type: 'flag', help: 'Leaves out the frame.' },
  },
  inline: 'by-prop',
  examples: [
    {
      source: `<ImageConfig caption="The parts of a job" width={320}>

![A job holds groups of tasks](/img/job-anatomy.svg)

</ImageConfig>`,
      gives: ['style="--width:320px"', 'The parts of a job</figcaption>'],
    },
  ],
  render: ImageConfig,
}
