// Where the default logger and the console exporter write, and the count of the lines that were lost.
import {
  isExiting,
  LineWriter,
  listenToProcess,
  MAX_WAITING_BYTES,
  notice,
  shared,
  warn,
} from '@callsight/core/internal';

/** What has become of the lines of the default logger, of the console exporter, and about calls. */
export interface LineStats {
  /** Lines that stdout's reader has yet to take. */
  readonly waiting: number;
  readonly dropped: number;
}

/** pino's shape of a destination. */
export interface Destination {
  write(line: string): void;
  flush(done: () => void): void;
}

const state = shared('stdout', () => ({
  writer: undefined as LineWriter | undefined,
  dropped: 0,
  told: 0,
  stopListening: undefined as (() => void) | undefined,
  /** See {@link followStdout}. */
  follows: false,
}));

export function lineStats(): LineStats {
  return { waiting: state.writer?.waiting ?? 0, dropped: state.dropped };
}

/** For the end of the process: writes what waits, and says how many lines were lost. */
export function finishLines(): void {
  state.writer?.finish();
  if (state.dropped > state.told) warn('lines-lost', `log lines that could not be written, in all: ${state.dropped}`);
  state.told = state.dropped;
}

/** Counts lines that are lost: to `error`, or else because their reader is behind. */
export function dropLines(count: number, error?: unknown): void {
  state.dropped += count;
  state.stopListening ??= listenToProcess({ exit: finishLines });
  if (error === undefined) {
    notice(
      'stdout-slow',
      "the reader of the logger's output is too far behind, so lines are being dropped. stats().lines counts them",
    );
  } else {
    const { code = 'an unknown error' } = Object(error) as NodeJS.ErrnoException;
    notice(
      'stdout-broken',
      `stdout cannot be written to (${code}), so lines are being dropped. stats().lines counts them`,
      code,
    );
  }
  if (isExiting() && state.told === 0) finishLines();
}

/** For a host that replaces `process.stdout.write` only after callsight has started, in order to collect the output. */
export function followStdout(): void {
  state.follows = true;
}

function isReplaced(): boolean {
  return process.stdout.write !== process.stdout.constructor.prototype.write;
}

function writeToStream(line: string): void {
  const stream = process.stdout;
  if (stream.writableLength > MAX_WAITING_BYTES) {
    dropLines(1);
    return;
  }
  try {
    stream.write(line, (error) => {
      if (!error) return;
      dropLines(1, error);
      // The event comes next, and would be an uncaught exception.
      if (stream.listenerCount('error') === 0) stream.once('error', () => {});
    });
  } catch (error) {
    dropLines(1, error);
  }
}

/** As in pino, a `process.stdout.write` that has been replaced by now gets the lines. A later one may lead to the logger. */
export function stdoutDestination(): Destination {
  state.writer ??= new LineWriter(1, dropLines);
  const { writer } = state;
  const wasReplaced = !writer.isUntouched && isReplaced();
  return {
    write: (line) => (wasReplaced || (state.follows && isReplaced()) ? writeToStream(line) : writer.write(line)),
    flush: (done) => writer.flush(done),
  };
}
