import { attempt, builtin } from './builtin.ts';
import { now } from './clock.ts';
import { Descriptor } from './descriptor.ts';
import { isExiting, listenToProcess } from './process-listeners.ts';

/** The most that waits for a reader. */
export const MAX_WAITING_BYTES: number = 8 * 2 ** 20;
/** What a line that waits costs besides its bytes. */
const LINE_OVERHEAD = 128;
const [FIRST_RETRY_MS, LAST_RETRY_MS] = [1, 100];
/** An exit gives up on a reader that has taken nothing for the first of these times, and on any after the second. */
const [STALL_MS, EXIT_MS] = [3000, 10_000];

interface Timers {
  setTimeout(run: () => void, ms: number): { unref?(): void };
}

const { setTimeout } = builtin<Timers>('timers') ?? (globalThis as Timers);
const { Buffer } =
  builtin<{ Buffer: { from(text: string): Uint8Array; byteLength(text: string): number } }>('buffer') ?? {};

/** Hears of lines that are lost: to `error`, or else because the reader is behind. */
export type OnDrop = (count: number, error?: unknown) => void;

/**
 * Writes lines to stdout or stderr at once. While the reader is behind they wait, up to a limit. It never throws, never
 * keeps the process alive, and blocks only at the exit.
 */
export class LineWriter {
  readonly #descriptor: Descriptor;
  readonly #onDrop: OnDrop;
  #lines: Uint8Array[] = [];
  /** The first of `#lines` that waits, and how much of it has gone. */
  #next = 0;
  #offset = 0;
  #bytes = 0;
  #triedAt = 0;
  /** When the reader last took something, or had nothing to take. */
  #movedAt = 0;
  #isRetrying = false;
  #exitBy: number | undefined;
  #stopListening: (() => void) | undefined;

  constructor(fd: 1 | 2, onDrop: OnDrop) {
    this.#descriptor = new Descriptor(fd);
    this.#onDrop = onDrop;
  }

  /** Whether the app has most likely not used Node's stream for this pipe, which asking for the stream would change. */
  get isUntouched(): boolean {
    return this.#descriptor.isBlockingPipe;
  }

  get waiting(): number {
    return this.#lines.length - this.#next;
  }

  write(line: string): void {
    const time = now();
    if (this.waiting === 0) this.#movedAt = time;
    // A job that never yields gives no timer a turn.
    else if (time - this.#triedAt >= FIRST_RETRY_MS) this.#pump();
    const isFirst = this.waiting === 0;
    if (!isFirst && this.#bytes + line.length > MAX_WAITING_BYTES) {
      this.#onDrop(1);
      return;
    }
    const taken = isFirst ? this.#writeAtOnce(line) : 0;
    if (taken === Buffer?.byteLength(line)) return;
    const bytes = (Buffer?.from(line) ?? new TextEncoder().encode(line)).subarray(taken);
    this.#lines.push(bytes);
    this.#bytes += bytes.length + LINE_OVERHEAD;
    if (isFirst) this.#pump();
    if (this.waiting === 0) return;
    if (isExiting()) this.finish();
    else {
      this.#stopListening ??= listenToProcess({ exit: () => this.finish() });
      if (!this.#isRetrying) this.#retryAfter(FIRST_RETRY_MS);
    }
  }

  /** Most lines go whole, and need no bytes of their own. */
  #writeAtOnce(line: string): number {
    try {
      return this.#descriptor.write(line);
    } catch {
      // The next try meets the same fault, and reports it.
      return 0;
    }
  }

  /** Calls `done` when no line waits, or when the reader has stalled. */
  flush(done: () => void): void {
    this.#pump();
    if (this.waiting === 0 || this.#hasStalled()) done();
    else setTimeout(() => this.flush(done), 10);
  }

  /** For the end of the process. Blocks while the reader takes lines, and drops the rest. */
  finish(): void {
    this.#exitBy ??= now() + EXIT_MS;
    const cell = new Int32Array(new SharedArrayBuffer(4));
    for (this.#pump(); this.waiting > 0 && !this.#hasStalled() && now() < this.#exitBy; this.#pump())
      Atomics.wait(cell, 0, 0, FIRST_RETRY_MS);
    this.#dropAll();
  }

  #dropAll(error?: unknown): void {
    const lost = this.waiting;
    while (this.waiting > 0) this.#shift();
    if (lost > 0) this.#onDrop(lost, error);
  }

  #hasStalled(): boolean {
    return now() - this.#movedAt > STALL_MS;
  }

  #retryAfter(ms: number): void {
    this.#isRetrying = true;
    const retry = (): void => {
      const before = this.#movedAt;
      this.#isRetrying = false;
      this.#pump();
      if (this.waiting > 0)
        this.#retryAfter(before === this.#movedAt ? Math.min(2 * ms, LAST_RETRY_MS) : FIRST_RETRY_MS);
    };
    attempt(() => setTimeout(retry, ms).unref?.());
  }

  /** One line to a write. A pipe takes up to 4 KiB whole or not at all, so no other writer's text lands inside those. */
  #pump(): void {
    while (this.waiting > 0) {
      const line = this.#lines[this.#next] as Uint8Array;
      let taken: number;
      try {
        taken = this.#descriptor.write(this.#offset === 0 ? line : line.subarray(this.#offset));
      } catch (error) {
        // Where the stack has run out, the line is not at fault.
        if (!(error instanceof RangeError)) this.#dropAll(error);
        return;
      }
      this.#triedAt = now();
      if (taken === 0) return;
      this.#movedAt = this.#triedAt;
      this.#offset += taken;
      if (this.#offset >= line.length) this.#shift();
    }
  }

  #shift(): void {
    this.#bytes -= (this.#lines[this.#next++] as Uint8Array).length + LINE_OVERHEAD;
    this.#offset = 0;
    if (this.#next > 1000 || this.waiting === 0) {
      this.#lines = this.#lines.slice(this.#next);
      this.#next = 0;
    }
    if (this.waiting > 0) return;
    this.#stopListening?.();
    this.#stopListening = undefined;
  }
}
