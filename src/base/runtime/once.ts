/** Calls `make` the first time that it is called, and gives that result from then on. */
export function once<Value>(make: () => Value): () => Value {
  let made: [Value] | undefined
  return () => {
    made ??= [make()]
    return made[0]
  }
}
