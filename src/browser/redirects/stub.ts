// Runs in the page at an old address.
import { leaveFor } from './leave-for.ts'

/** The build declares this, ahead of the script. */
declare const redirectData: string

leaveFor(redirectData)
