import { one } from '../dom.ts'
import { startThemePicker } from '../theme-picker.ts'
import { startFilters } from './filters.ts'

startThemePicker()
const form = one<HTMLFormElement>('.filters')
if (form) startFilters(form)
