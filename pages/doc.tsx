export { DocFrame as default } from '../components/theme/frames/doc-frame.tsx'

export const config = { unstable_runtimeJS: false }
