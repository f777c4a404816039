import {
  BYTES,
  END,
  FALSE,
  FLOAT,
  INTEGER,
  LIST,
  NEW_KEY,
  NULL,
  OBJECT,
  Page,
  SEEN_KEY,
  TEXT,
  TRUE,
  UNDEFINED,
} from './page.ts';

/** Thrown for an entry that is larger than the whole ring. */
export const TOO_LARGE: Error = new RangeError('the entry does not fit the ring');

/** Up to this length a loop is faster than a call of the encoder. */
const SHORT_TEXT = 48;
const MAX_DEPTH = 32;

let encoder: InstanceType<typeof TextEncoder> | undefined;

/** Appends to one page, which grows if an entry runs over its end. */
export class Writer {
  page: Page = new Page(0);
  at = 0;
  /** The size past which a page may not grow. */
  limit = 0;
  /** Where in the page each key, and each site, was first written. */
  readonly offsets: Map<unknown, number> = new Map();
  readonly #objects = new Map<unknown, number>();

  /** Goes on after the last whole entry of `page`. */
  moveTo(page: Page): void {
    this.page = page;
    this.at = page.used;
    this.offsets.clear();
    this.#objects.clear();
  }

  /** Steps over `size` bytes, and gives their offset. Read `page.view` only afterwards. */
  reserve(size: number): number {
    const { at } = this;
    if (at + size > this.page.bytes.length) this.#grow(at + size);
    this.at = at + size;
    return at;
  }

  #grow(needed: number): void {
    if (needed > this.limit) throw TOO_LARGE;
    this.page.resize(Math.min(this.limit, Math.ceil(needed * 1.5)));
  }

  byte(value: number): void {
    const at = this.reserve(1);
    this.page.bytes[at] = value;
  }

  integer(value: number): void {
    const at = this.reserve(4);
    this.page.view.setInt32(at, value, true);
  }

  float(value: number): void {
    const at = this.reserve(8);
    this.page.view.setFloat64(at, value, true);
  }

  text(text: string): void {
    const { length } = text;
    const start = this.reserve(4 + length) + 4;
    const { bytes } = this.page;
    let done = 0;
    if (length <= SHORT_TEXT) {
      for (; done < length; done++) {
        const code = text.charCodeAt(done);
        if (code > 127) break;
        bytes[start + done] = code;
      }
    }
    if (done < length) this.#encode(text, start);
    this.page.view.setInt32(start - 4, this.at - start, true);
  }

  /** Tries the room that ASCII needs first, so that a long text does not ask for three times its size. */
  #encode(text: string, start: number): void {
    encoder ??= new TextEncoder();
    const { read, written } = encoder.encodeInto(text, this.page.bytes.subarray(start, this.at));
    this.at = start + written;
    if (read === text.length) return;
    const rest = encoder.encode(text.slice(read));
    const at = this.reserve(rest.length);
    this.page.bytes.set(rest, at);
  }

  /** Keeps an object as it is. It must be one that many calls share. */
  shared(object: unknown): void {
    let index = this.#objects.get(object);
    if (index === undefined) {
      index = this.page.objects.push(object) - 1;
      this.#objects.set(object, index);
    }
    this.integer(index);
  }

  /** The own fields of `object` that have a value. */
  fields(object: object, depth = 0): void {
    for (const key in object) {
      const value = (object as Record<string, unknown>)[key];
      // biome-ignore lint/suspicious/noPrototypeBuiltins: inside `for in`, V8 makes only this form free.
      if (value === undefined || !Object.prototype.hasOwnProperty.call(object, key)) continue;
      const seen = this.offsets.get(key);
      this.byte(seen === undefined ? NEW_KEY : SEEN_KEY);
      if (seen === undefined) {
        this.offsets.set(key, this.at);
        this.text(key);
      } else {
        this.integer(seen);
      }
      this.value(value, depth);
    }
    this.byte(END);
  }

  /** Anything that an attribute can be. */
  value(value: unknown, depth = 0): void {
    if (typeof value === 'string') {
      this.byte(TEXT);
      this.text(value);
    } else if (typeof value === 'number') {
      const isInteger = Object.is(value | 0, value);
      this.byte(isInteger ? INTEGER : FLOAT);
      if (isInteger) this.integer(value);
      else this.float(value);
    } else if (typeof value === 'boolean') {
      this.byte(value ? TRUE : FALSE);
    } else if (typeof value === 'object' && value !== null && depth < MAX_DEPTH) {
      this.#compound(value, depth + 1);
    } else {
      this.byte(value === null ? NULL : UNDEFINED);
    }
  }

  #compound(value: object, depth: number): void {
    if (Array.isArray(value)) {
      this.byte(LIST);
      for (const item of value) this.value(item, depth);
      this.byte(END);
    } else if (value instanceof Uint8Array) {
      this.byte(BYTES);
      this.integer(value.length);
      const at = this.reserve(value.length);
      this.page.bytes.set(value, at);
    } else {
      this.byte(OBJECT);
      this.fields(value, depth);
    }
  }
}
