export { createTheme, type Theme, type ThemeOptions } from './create-theme.tsx'
