import type { ComponentProps, ReactNode } from 'react'

export function Table({ children, ...props }: ComponentProps<'table'>): ReactNode {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it
    <div className="table-frame" tabIndex={0}>
      <table {...props}>{children}</table>
    </div>
  )
}
