// Writes to stdout or stderr without waiting for a reader, and leaves the descriptor as the app has it.
//
// Whether a pipe blocks is shared with every process that has it. Node turns that off when `process.stdout` is first
// used, and starting a child turns it on again. Linux shows the state, and a socket's private handle can change it.
import { attempt, builtin } from './builtin.ts';
import { now } from './clock.ts';

interface Stream {
  readonly _handle?: { setBlocking?(blocking: boolean): void } | null;
  unref?(): Stream;
}

interface Fs {
  openSync(path: string, flags: 'r'): number;
  readSync(fd: number, bytes: Uint8Array, offset: number, length: number, position: number): number;
  writeSync(fd: number, bytes: Uint8Array | string): number;
  fstatSync(fd: number): Record<'isFIFO' | 'isSocket' | 'isFile', () => boolean>;
}

const O_NONBLOCK = 0o4000;
/** Starting a child takes longer than this. */
const RECHECK_MS = 1;

// Taken now, before an instrumentation of `fs` can make a span of each line.
const { openSync, readSync, writeSync, fstatSync } = builtin<Fs>('fs') ?? ({} as Fs);
const info = new Uint8Array(48);

/** `process.stdout` or `process.stderr`. Asking for it makes a pipe non-blocking. */
export function standardStream<T>(fd: 1 | 2): T | undefined {
  return Reflect.get(globalThis, 'process')?.[fd === 1 ? 'stdout' : 'stderr'] as T | undefined;
}

export class Descriptor {
  readonly #fd: 1 | 2;
  readonly #isPipe: boolean;
  /** The open file in which Linux shows the descriptor's flags. */
  readonly #infoFd: number | undefined;
  #handle: Stream['_handle'];
  #seenNonBlockingAt = -Infinity;

  constructor(fd: 1 | 2) {
    const stats = attempt(() => fstatSync(fd));
    this.#fd = fd;
    this.#isPipe = stats !== undefined && (stats.isFIFO() || stats.isSocket());
    // A terminal can stall too. Its stream is left as it is by being asked for, and a file or a device has no handle.
    this.#handle = this.#isPipe ? undefined : attempt(() => standardStream<Stream>(fd)?._handle);
    if (this.#isPipe || this.#handle) this.#infoFd = attempt(() => openSync(`/proc/self/fdinfo/${fd}`, 'r'));
    // Where the state cannot be seen, Node's own stream makes the pipe non-blocking for good.
    if (this.#isPipe && this.#infoFd === undefined) attempt(() => standardStream(fd));
  }

  /** Whether it is a pipe that blocks. Then the app has most likely not used Node's stream for it. */
  get isBlockingPipe(): boolean {
    return this.#isPipe && this.#isBlocking();
  }

  #isBlocking(): boolean {
    const infoFd = this.#infoFd;
    if (infoFd === undefined || now() - this.#seenNonBlockingAt < RECHECK_MS) return false;
    const length = attempt(() => readSync(infoFd, info, 0, info.length, 0)) ?? 0;
    const flags = /flags:\s*(\d+)/.exec(String.fromCharCode(...info.subarray(0, length)))?.[1];
    if (flags !== undefined && (Number.parseInt(flags, 8) & O_NONBLOCK) === 0) return true;
    this.#seenNonBlockingAt = now();
    return false;
  }

  /** Node never closes descriptor 1 or 2 with a socket. */
  #ownHandle(): Stream['_handle'] {
    const { Socket } = builtin('net') as { Socket: new (options: object) => Stream };
    return new Socket({ fd: this.#fd, readable: false, writable: true }).unref?.()._handle;
  }

  /** How many bytes were taken, which is 0 while the reader is behind. It throws for any other fault. */
  write(bytes: Uint8Array | string): number {
    const blocks = this.#isBlocking();
    if (blocks)
      this.#handle ??= attempt(() => this.#ownHandle()) ?? attempt(() => standardStream<Stream>(this.#fd)?._handle);
    const handle = blocks ? this.#handle : undefined;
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
