// What every page runs.
import { startPage } from './start.ts'

startPage()
