// Patches `process.emit`, for two ways out that Node does not announce. A rejection that the app's listener takes never
// reaches the monitor of uncaught errors, and a listener of our own would keep every rejection from ending the process.
// And when a listener for 'uncaughtException' throws, the process ends with no 'exit' event.

type Emit = (this: unknown, ...args: unknown[]) => boolean;

export interface HandlerHooks {
  /** Runs just before the app's listeners, if it has any, get an unhandled rejection. */
  rejected(reason: unknown): void;
  handlerThrew(): void;
}

export interface HandlerWatch {
  /** For the monitor to call. signal-exit replaces `process.emit` with a wrapper of the one that it saw as it loaded. */
  patchIfBypassed(): void;
  stop(): void;
}

export function watchHandlers({ rejected, handlerThrew }: HandlerHooks): HandlerWatch {
  let sawMonitor = false;

  function patch(): () => void {
    const own: Emit | undefined = Object.getOwnPropertyDescriptor(process, 'emit')?.value;
    let undone = false;

    function emit(this: unknown, ...args: unknown[]): boolean {
      if (args[0] === 'unhandledRejection' && !undone) rejected(args[1]);
      if (args[0] === 'uncaughtExceptionMonitor' && !undone) sawMonitor = true;
      let isFatal = args[0] === 'uncaughtException';
      try {
        // Looked up each time, since the `domain` module replaces it.
        const isHeard = Reflect.apply(own ?? Object.getPrototypeOf(process).emit, this, args) as boolean;
        isFatal = false;
        return isHeard;
      } finally {
        // Not a `catch`, whose `throw` would be the line that Node prints.
        if (isFatal && !undone) handlerThrew();
      }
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

  let undo = patch();
  return {
    patchIfBypassed(): void {
      if (!sawMonitor) {
        undo();
        undo = patch();
      }
      sawMonitor = false;
    },
    stop: () => undo(),
  };
}
