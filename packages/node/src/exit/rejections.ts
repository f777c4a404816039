// Patches `process.emit`. A rejection that the app's listener for 'unhandledRejection' takes never reaches Node's monitor
// of uncaught errors, and a listener of our own would keep every rejection from ending the process.

type Emit = (this: unknown, ...args: unknown[]) => boolean;

/** Calls `heard` just before the app's listeners get an unhandled rejection. Returns the way to stop. */
export function watchRejections(heard: (reason: unknown) => void): () => void {
  const own: Emit | undefined = Object.getOwnPropertyDescriptor(process, 'emit')?.value;
  let undone = false;

  function emit(this: unknown, ...args: unknown[]): boolean {
    if (args[0] === 'unhandledRejection' && !undone && process.listenerCount(args[0]) > 0) heard(args[1]);
    // Looked up each time, since the `domain` module replaces it.
    return Reflect.apply(own ?? Object.getPrototypeOf(process).emit, this, args);
  }

  Reflect.defineProperty(process, 'emit', { value: emit, writable: true, configurable: true });
  return () => {
    // Someone may have wrapped ours, which then stays and does nothing.
    undone = true;
    if ((process.emit as unknown) !== emit) return;
    if (own === undefined) Reflect.deleteProperty(process, 'emit');
    else Reflect.set(process, 'emit', own);
  };
}
