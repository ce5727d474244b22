// What a command's bundle offers. Its threads run the same file, and so start from the code that the command compiled.
export const command = (): Promise<unknown> => import('./main.ts')
export const thread = (): Promise<unknown> => import('../../project/worker.ts')
