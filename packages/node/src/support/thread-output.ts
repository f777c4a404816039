// Node pipes a thread's output to `process.stdout` and `process.stderr`, and merely asking for those makes a pipe
// non-blocking, under an app that may write to the descriptor itself. So our own threads are not piped.
import { writeSync } from 'node:fs';

/** Options for `new Worker`. */
export const UNPIPED = { stdout: true, stderr: true } as const;

/** Inside such a thread: lets the warnings and debug output of its libraries reach stderr. */
export function writeStderrDirectly(): void {
  process.stderr.write = (chunk: string | Uint8Array): boolean => {
    try {
      writeSync(2, Buffer.from(chunk));
    } catch {
      // There is nowhere left to report to.
    }
    return true;
  };
}
