export { HomeFrame as default } from '../components/theme/frames/home-frame.tsx'

export const config = { unstable_runtimeJS: false }
