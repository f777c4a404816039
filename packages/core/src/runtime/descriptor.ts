// Writes to stdout or stderr without waiting for a reader.
//
// Node makes a pipe non-blocking, but that state is shared with every process that has the pipe, and starting a child or
// the exit of one undoes it. Linux shows the state, and the stream's private handle can change it for one write.
import { attempt, builtin } from './builtin.ts';
import { now } from './clock.ts';

interface Stream {
  readonly _handle?: { setBlocking?(blocking: boolean): void } | null;
  unref?(): Stream;
}

interface Fs {
  writeSync(fd: number, bytes: Uint8Array): number;
  readFileSync(path: string, encoding: 'latin1'): string;
  fstatSync(fd: number): { isFIFO(): boolean; isSocket(): boolean };
}

const O_NONBLOCK = 0o4000;
/** Starting a child takes longer than this. */
const RECHECK_MS = 1;

// Taken now, before an instrumentation of `fs` can make a span of each line.
const { writeSync, readFileSync, fstatSync } = builtin<Fs>('fs') ?? ({} as Fs);

/** `process.stdout` or `process.stderr`. Asking for it is what makes a pipe non-blocking. */
export function standardStream<T>(fd: 1 | 2): T | undefined {
  return Reflect.get(globalThis, 'process')?.[fd === 1 ? 'stdout' : 'stderr'] as T | undefined;
}

export class Descriptor {
  readonly #fd: 1 | 2;
  /** Only for a pipe, a socket or a terminal, which can stall. */
  #handle: Stream['_handle'];
  #checkedAt = -Infinity;
  #blocks = false;

  constructor(fd: 1 | 2) {
    this.#fd = fd;
    this.#handle = attempt(() => standardStream<Stream>(fd)?._handle ?? this.#handleForThread());
  }

  /** The streams of a worker thread have none. Node never closes the descriptor of such a socket. */
  #handleForThread(): Stream['_handle'] {
    const stats = fstatSync(this.#fd);
    if (!stats.isFIFO() && !stats.isSocket()) return undefined;
    const { Socket } = builtin('net') as { Socket: new (options: object) => Stream };
    return new Socket({ fd: this.#fd, readable: false, writable: true }).unref?.()._handle;
  }

  #isBlocking(): boolean {
    const time = now();
    if (time - this.#checkedAt > RECHECK_MS) {
      const info = attempt(() => readFileSync(`/proc/self/fdinfo/${this.#fd}`, 'latin1'));
      const flags = /flags:\s*(\d+)/.exec(info ?? '')?.[1];
      this.#blocks = flags !== undefined && (Number.parseInt(flags, 8) & O_NONBLOCK) === 0;
      this.#checkedAt = flags === undefined ? Infinity : time;
    }
    return this.#blocks;
  }

  /** How many bytes were taken, which is 0 while the reader is behind. It throws for any other fault. */
  write(bytes: Uint8Array): number {
    const handle = this.#handle?.setBlocking && this.#isBlocking() ? this.#handle : undefined;
    handle?.setBlocking?.(false);
    try {
      return writeSync(this.#fd, bytes);
    } catch (error) {
      const { code } = error as { code?: string };
      if (code === 'EAGAIN' || code === 'EBUSY') return 0;
      throw error;
    } finally {
      handle?.setBlocking?.(true);
    }
  }
}
