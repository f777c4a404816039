import { Page } from './page.ts';
import { FULL_PAGE, release } from './page-memory.ts';
import { Reader } from './reader.ts';
import { TOO_LARGE, Writer } from './writer.ts';

/** An offset in a page must fit 31 bits. */
const MAX_ENTRY = 2 ** 30;
/** The offsets in the header of an entry, and its size. An entry with no calls has been taken. */
const [LENGTH, CALLS, TIME, HEADER] = [0, 4, 8, 16];

/**
 * Entries of bytes, oldest first, in pages that are allocated as they are needed. An entry is known by its position,
 * which only ever grows, so nothing that points at an entry has to be told when it goes. 0 is no position.
 */
export class Ring {
  /** What its pages take. */
  bytes = 0;
  /** How many calls the entries hold. */
  calls = 0;
  /** The position of the oldest entry. */
  oldest = 1;
  /** The entries before this position went for want of room, or earlier. */
  overwrittenBelow = 0;
  readonly #onOverwrite: (calls: number, time: number) => void;
  readonly #pages: Page[] = [];
  readonly #writer = new Writer();
  /** A page that has been emptied, so that a ring in a steady state allocates nothing. */
  #spare: Page | undefined;
  #end = 1;
  #pageSize = 0;
  #limit = 0;

  /** `onOverwrite` hears of each entry that goes for want of room. */
  constructor(onOverwrite: (calls: number, time: number) => void) {
    this.#onOverwrite = onOverwrite;
  }

  /** Starts an entry, which {@link commit} or {@link abort} must end. Of `most` bytes, `reserved` are taken for now. */
  begin(most: number, reserved = 0): Writer {
    const writer = this.#writer;
    const size = Math.min(FULL_PAGE, Math.floor(most / 8));
    const limit = most - reserved;
    if (size < HEADER || size > limit) {
      this.shrinkTo(0);
      throw TOO_LARGE;
    }
    // The last sixteenth is slack, so that few entries make their page grow.
    if (size !== this.#pageSize || this.#pages.length === 0 || writer.at > size - (size >> 4))
      this.#turnPage(size, limit);
    this.#limit = limit;
    writer.limit = Math.min(limit, MAX_ENTRY);
    writer.reserve(HEADER);
    return writer;
  }

  #turnPage(size: number, limit: number): void {
    if (size !== this.#pageSize) this.#dropSpare();
    this.#pageSize = size;
    while (this.#spare === undefined && this.#pages.length > 0 && this.bytes + size > limit) this.#overwritePage();
    if (this.#spare === undefined) this.bytes += size;
    const page = this.#spare ?? new Page(size);
    this.#spare = undefined;
    page.start = this.#end;
    this.#pages.push(page);
    this.#writer.moveTo(page);
  }

  /** Gives the position of the entry. */
  commit(calls: number, time: number): number {
    const { page, at } = this.#writer;
    const position = this.#end;
    page.view.setInt32(page.used + LENGTH, at - page.used, true);
    page.view.setInt32(page.used + CALLS, calls, true);
    page.view.setFloat64(page.used + TIME, time, true);
    page.used = at;
    this.#end = page.start + at;
    this.calls += calls;
    if (page.bytes.length > this.#pageSize) {
      page.resize(at);
      this.bytes += at - this.#pageSize;
    }
    this.shrinkTo(this.#limit);
    return position;
  }

  abort(): void {
    const { page } = this.#writer;
    if (page !== this.#pages.at(-1)) return;
    const size = Math.max(this.#pageSize, page.used);
    if (page.bytes.length > size) page.resize(size);
    this.#writer.moveTo(page);
  }

  /** Lets the oldest pages go until the rest fit. */
  shrinkTo(limit: number): void {
    while (this.bytes > limit) {
      if (this.#spare === undefined) this.#overwritePage();
      this.#dropSpare();
    }
  }

  #overwritePage(): void {
    const page = this.#pages[0] as Page;
    while (this.oldest < page.start + page.used) {
      const at = this.oldest - page.start;
      const calls = this.#dropEntry(page);
      if (calls > 0) this.#onOverwrite(calls, page.view.getFloat64(at + TIME, true));
      this.overwrittenBelow = this.oldest;
    }
    this.#dropPage();
  }

  #dropEntry({ view, start }: Page): number {
    const at = this.oldest - start;
    const calls = view.getInt32(at + CALLS, true);
    this.oldest += view.getInt32(at + LENGTH, true);
    this.calls -= calls;
    return calls;
  }

  #dropPage(): void {
    const page = this.#pages.shift() as Page;
    if (this.#pages.length === 0) this.#writer.moveTo(new Page(0));
    if (this.#spare === undefined && page.bytes.length === this.#pageSize) {
      page.used = 0;
      page.objects = [];
      this.#spare = page;
    } else {
      this.#free(page);
    }
  }

  #dropSpare(): void {
    if (this.#spare !== undefined) this.#free(this.#spare);
    this.#spare = undefined;
  }

  #free({ bytes }: Page): void {
    this.bytes -= bytes.length;
    release(bytes);
  }

  /** Lets the oldest entries go while there are more than `calls`, but none that was written after `time`. */
  expire(calls: number, time: number): void {
    while (this.calls > calls && this.oldest < this.#end) {
      const page = this.#pages[0] as Page;
      if (this.oldest === page.start + page.used) this.#dropPage();
      else if (page.view.getFloat64(this.oldest - page.start + TIME, true) > time) return;
      else this.#dropEntry(page);
    }
  }

  /** The entry at `position`, unless it has gone. */
  open(position: number): Entry | undefined {
    if (position < this.oldest) return undefined;
    const pages = this.#pages;
    let [low, high] = [0, pages.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if ((pages[middle] as Page).start <= position) low = middle;
      else high = middle - 1;
    }
    const page = pages[low] as Page;
    return new Entry(page, position - page.start);
  }

  /** Marks an entry as taken. Its bytes stay until their turn comes. */
  take(entry: Entry): void {
    this.calls -= entry.calls;
    entry.page.view.setInt32(entry.offset + CALLS, 0, true);
  }
}

/** A reader at the start of what an entry holds. It is good until the ring is next written to. */
export class Entry extends Reader {
  readonly offset: number;

  constructor(page: Page, offset: number) {
    super(page, offset + HEADER);
    this.offset = offset;
  }

  get calls(): number {
    return this.page.view.getInt32(this.offset + CALLS, true);
  }

  get time(): number {
    return this.page.view.getFloat64(this.offset + TIME, true);
  }
}
