import { allocate, release } from './page-memory.ts';

/** One block of the ring. Apart from a few shared objects, the garbage collector sees nothing of what it holds. */
export class Page {
  bytes: Uint8Array;
  view: DataView;
  /** The position of its first byte among all that the ring has ever held. */
  start = 0;
  used = 0;
  /** What has no form in bytes and is shared by many calls, such as a rule. */
  objects: unknown[] = [];

  constructor(size: number) {
    this.bytes = allocate(size);
    this.view = new DataView(this.bytes.buffer);
  }

  resize(size: number): void {
    const bytes = allocate(size);
    bytes.set(this.bytes.subarray(0, size));
    release(this.bytes);
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer);
  }
}

// The byte before each value. `END` closes a list or an object.
export const END = 0;
export const UNDEFINED = 1;
export const NULL = 2;
export const FALSE = 3;
export const TRUE = 4;
export const INTEGER = 5;
export const FLOAT = 6;
export const TEXT = 7;
export const BYTES = 8;
export const LIST = 9;
export const OBJECT = 10;

// The byte before each key of an object: its text follows, or the offset of that text in the page.
export const NEW_KEY = 1;
export const SEEN_KEY = 2;
