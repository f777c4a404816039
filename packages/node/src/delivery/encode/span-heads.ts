import { SELF_TIME } from '@callsight/otel/internal';
import { ANY, isOwn, openAttribute, writeAnyValue } from './common.ts';
import type { Field, Words, Writer } from './writer.ts';

type Values = Readonly<Record<string, unknown>>;

/** What all spans of one name have had in common so far, and its bytes: some fixed fields, then the first attributes. */
interface Head {
  readonly variant: number;
  readonly keys: string[];
  readonly values: unknown[];
  /** Where in `bytes` the fixed fields end, and then each attribute. */
  readonly ends: number[];
  bytes: Uint8Array;
}

/** An attribute up to its value. */
interface Opening extends Words {
  /** The mark of the pair, from the start. */
  readonly pair: number;
}

const MAX_ENTRIES = 10_000;
const MAX_NAME_LENGTH = 256;
const MAX_HEAD_BYTES = 1024;

function remember<Value>(cache: Map<string, Value>, name: string, value: Value): void {
  if (name.length > MAX_NAME_LENGTH) return;
  if (cache.size >= MAX_ENTRIES) cache.clear();
  cache.set(name, value);
}

/** Spans of one name mostly begin alike, so that part is encoded once and then copied. So is the key of an attribute. */
export class SpanHeads<Span extends { readonly attributes: Values; readonly selfMicros?: number }> {
  readonly #heads = new Map<string, Head>();
  readonly #openings = new Map<string, Opening>();
  #selfTime: Opening | undefined;
  readonly #writer: Writer;
  readonly #field: Field;
  readonly #writeFixed: (writer: Writer, span: Span) => void;

  constructor(writer: Writer, attributes: Field, writeFixed: (writer: Writer, span: Span) => void) {
    this.#writer = writer;
    this.#field = attributes;
    this.#writeFixed = writeFixed;
  }

  /** Writes the fixed fields and the attributes. Spans of equal `name` and `variant` must have equal fixed fields. */
  write(span: Span, name: string, variant: number): void {
    let head = this.#heads.get(name);
    if (head === undefined) this.#writeFirst(span, name, variant);
    else {
      const { attributes } = span;
      let same = 0;
      for (const key in attributes) {
        if (!isOwn.call(attributes, key)) continue;
        const value = attributes[key];
        if (head !== undefined) {
          if (same < head.keys.length && head.keys[same] === key && head.values[same] === value) {
            same++;
            continue;
          }
          this.#repeat(head, same, span, variant);
          head = undefined;
        }
        this.#writeAttribute(key, value);
      }
      if (head !== undefined) this.#repeat(head, same, span, variant);
    }
    const { selfMicros = -1 } = span;
    if (selfMicros >= 0) this.#writeSelfTime(selfMicros);
    this.#writer.closeList();
  }

  #writeFirst(span: Span, name: string, variant: number): void {
    const writer = this.#writer;
    const start = writer.at;
    this.#open(span);
    const [keys, values, ends]: [string[], unknown[], number[]] = [[], [], [writer.at - start]];
    const fits = (): boolean => writer.at - start <= MAX_HEAD_BYTES;
    let leading = fits();
    const isKept = leading;
    for (const [key, value] of Object.entries(span.attributes ?? {})) {
      this.#writeAttribute(key, value);
      // A list may have changed by the time that it is seen again.
      leading &&= typeof value !== 'object' && fits();
      if (!leading) continue;
      keys.push(key);
      values.push(value);
      ends.push(writer.at - start);
    }
    if (!isKept) return;
    const bytes = new Uint8Array(writer.written(start, start + (ends.at(-1) as number)));
    remember(this.#heads, name, { variant, keys, values, ends, bytes });
  }

  #open(span: Span): void {
    this.#writeFixed(this.#writer, span);
    this.#writer.openList(this.#field);
  }

  /** Writes `head` with its first `count` attributes, and forgets the others, which have turned out to change. */
  #repeat(head: Head, count: number, span: Span, variant: number): void {
    if (count < head.keys.length) {
      head.keys.length = head.values.length = count;
      head.ends.length = count + 1;
      head.bytes = head.bytes.subarray(0, head.ends[count]);
    }
    if (variant === head.variant) this.#writer.repeat(head.bytes);
    else {
      this.#open(span);
      this.#writer.repeat(head.bytes.subarray(head.ends[0]));
    }
  }

  /** Writes an attribute up to its value, and gives the mark of the pair. */
  #openAttribute(key: string, opening: Opening | undefined): number {
    const writer = this.#writer;
    const start = writer.at;
    if (opening !== undefined) {
      writer.repeatWords(opening);
      return start + opening.pair;
    }
    const pair = openAttribute(writer, this.#field, key);
    remember(this.#openings, key, { ...writer.words(start), pair: pair - start });
    return pair;
  }

  #writeAttribute(key: string, value: unknown): void {
    const writer = this.#writer;
    const pair = this.#openAttribute(key, this.#openings.get(key));
    const any = writer.at;
    writeAnyValue(writer, value);
    writer.close(any);
    writer.close(pair);
  }

  #writeSelfTime(micros: number): void {
    const writer = this.#writer;
    this.#selfTime ??= this.#openings.get(SELF_TIME);
    const pair = this.#openAttribute(SELF_TIME, this.#selfTime);
    const any = writer.at;
    writer.thousandths(ANY.doubleValue, micros);
    writer.close(any);
    writer.close(pair);
  }
}
