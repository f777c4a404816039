import { BYTES, END, FALSE, FLOAT, INTEGER, LIST, NEW_KEY, NULL, OBJECT, type Page, TEXT, TRUE } from './page.ts';

let decoder: InstanceType<typeof TextDecoder> | undefined;

/** Reads what a `Writer` wrote, with the same calls in the same order. */
export class Reader {
  readonly page: Page;
  at: number;

  constructor(page: Page, at: number) {
    this.page = page;
    this.at = at;
  }

  byte(): number {
    return this.page.bytes[this.at++] as number;
  }

  integer(): number {
    this.at += 4;
    return this.page.view.getInt32(this.at - 4, true);
  }

  float(): number {
    this.at += 8;
    return this.page.view.getFloat64(this.at - 8, true);
  }

  #bytes(): Uint8Array {
    const length = this.integer();
    this.at += length;
    return this.page.bytes.subarray(this.at - length, this.at);
  }

  text(): string {
    // Without the option, a byte order mark at the start of a text would be taken off.
    decoder ??= new TextDecoder('utf-8', { ignoreBOM: true });
    return decoder.decode(this.#bytes());
  }

  shared<T>(): T {
    return this.page.objects[this.integer()] as T;
  }

  /** A reader at the offset that comes next. */
  follow(): Reader {
    return new Reader(this.page, this.integer());
  }

  fields<T>(): T {
    const entries: [string, unknown][] = [];
    for (let tag = this.byte(); tag !== END; tag = this.byte())
      entries.push([(tag === NEW_KEY ? this : this.follow()).text(), this.value()]);
    return Object.fromEntries(entries) as T;
  }

  value<T>(): T {
    return this.#valueAfter(this.byte()) as T;
  }

  #valueAfter(tag: number): unknown {
    switch (tag) {
      case TEXT:
        return this.text();
      case INTEGER:
        return this.integer();
      case FLOAT:
        return this.float();
      case TRUE:
      case FALSE:
        return tag === TRUE;
      case BYTES:
        return this.#bytes().slice();
      case OBJECT:
        return this.fields();
      case LIST: {
        const items: unknown[] = [];
        for (let next = this.byte(); next !== END; next = this.byte()) items.push(this.#valueAfter(next));
        return items;
      }
      default:
        return tag === NULL ? null : undefined;
    }
  }
}
