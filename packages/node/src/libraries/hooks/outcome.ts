/**
 * Calls `run`, and tells `settled` when it has returned or its promise has settled. The caller gets a derived promise,
 * because a handler on the original would hide a rejection that the app leaves unhandled.
 */
export function followOutcome(
  run: () => unknown,
  settled: (failure?: { readonly error: unknown }, value?: unknown) => void,
): unknown {
  const rethrow = (error: unknown): never => {
    settled({ error });
    throw error;
  };
  const pass = (value: unknown): unknown => {
    settled(undefined, value);
    return value;
  };
  let result: unknown;
  try {
    result = run();
  } catch (error) {
    rethrow(error);
  }
  return result instanceof Promise ? result.then(pass, rethrow) : pass(result);
}
