export { NotFoundFrame as default } from '../components/theme/frames/not-found-frame.tsx'

export const config = { unstable_runtimeJS: false }
