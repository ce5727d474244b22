export { createTheme } from './create-theme.tsx'
