import { one } from '../kit/dom.ts'
import { startThemePicker } from '../page/header.ts'
import { startFilters } from './filters.ts'

startThemePicker()
const form = one<HTMLFormElement>('.filters')
if (form) startFilters(form)
