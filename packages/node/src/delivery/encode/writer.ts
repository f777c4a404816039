import type { HrTime } from '@opentelemetry/api';

/** A field of an OTLP message. */
export interface Field {
  readonly number: number;
  /** `"name":`, eight bytes to a number, which is the fastest way to copy a few bytes. */
  readonly key: readonly number[];
  readonly keyLength: number;
}

/** A few bytes that are written often, four to a number. */
export interface Words {
  readonly words: number[];
  readonly length: number;
}

/** The fields of a message, from their JSON names and protobuf numbers. */
export function fields<Name extends string>(numbers: Record<Name, number>): Record<Name, Field> {
  const entries = Object.entries<number>(numbers).map(([name, number]): [string, Field] => {
    const text = `"${name}":`;
    const bytes = Buffer.from(text.padEnd(Math.ceil(text.length / 8) * 8));
    const key = Array.from({ length: bytes.length / 8 }, (_, index) => bytes.readDoubleLE(index * 8));
    return [name, { number, key, keyLength: text.length }];
  });
  return Object.fromEntries(entries) as Record<Name, Field>;
}

/** Nanoseconds since 1970, for a time whose parts are not whole or not in range. OTLP has no earlier times. */
export function exactNanoseconds([seconds, nanoseconds]: HrTime): bigint {
  const total = BigInt(Math.trunc(seconds)) * 1_000_000_000n + BigInt(Math.trunc(nanoseconds));
  return total < 0n ? 0n : BigInt.asUintN(64, total);
}

const INITIAL_BYTES = 2 ** 14;
/** Memory that one huge item needed is given back. */
const MAX_KEPT_BYTES = 2 ** 22;
/** Room for a field's name or tag, its punctuation, and any number. */
export const FIELD_ROOM = 96;

/** Writes a message field by field, straight to bytes. The methods are named for protobuf's types. */
export abstract class Writer {
  /** How many bytes have been written. */
  at = 0;
  protected out: Buffer = Buffer.allocUnsafeSlow(INITIAL_BYTES);
  protected view: DataView = new DataView(this.out.buffer);

  /** Writes one whole message. The next call writes over the result. */
  message(write: () => void): Uint8Array {
    this.forget(this.at);
    this.begin();
    write();
    this.end();
    return this.out.subarray(0, this.at);
  }

  /** Lets go of the first `count` bytes. The others move to the front. */
  forget(count: number): void {
    this.out.copyWithin(0, count, this.at);
    this.at -= count;
    if (this.out.length > MAX_KEPT_BYTES && this.at < MAX_KEPT_BYTES / 2) this.#resize(this.at + INITIAL_BYTES);
  }

  /** Fields that have been written, for {@link repeat}. They are not copied. */
  written(from: number, to: number): Uint8Array {
    return this.out.subarray(from, to);
  }

  repeat(bytes: Uint8Array): void {
    this.reserve(bytes.length);
    this.out.set(bytes, this.at);
    this.at += bytes.length;
  }

  /** The few bytes written since `from`, for {@link repeatWords}. They replace the numbers in `words`. */
  words(from: number, words: number[] = []): Words {
    this.reserve(4);
    const length = this.at - from;
    for (let index = 0; 4 * index < length; index++) words[index] = this.view.getInt32(from + 4 * index, true);
    return { words, length };
  }

  repeatWords({ words, length }: Words): void {
    this.reserve(length + 4);
    const { view, at } = this;
    for (let index = 0; 4 * index < length; index++) view.setInt32(at + 4 * index, words[index] as number, true);
    this.at = at + length;
  }

  protected reserve(bytes: number): void {
    if (this.at + bytes > this.out.length) this.#resize(Math.max(2 * this.out.length, this.at + bytes));
  }

  #resize(size: number): void {
    const out = Buffer.allocUnsafeSlow(size);
    this.out.copy(out, 0, 0, this.at);
    this.out = out;
    this.view = new DataView(out.buffer);
  }

  protected abstract begin(): void;
  protected abstract end(): void;
  /** Begins a nested message, and returns the mark that {@link close} needs, which is where its content begins. */
  abstract open(field: Field): number;
  /** Begins a nested message in a list. */
  abstract openItem(field: Field): number;
  abstract close(mark: number): void;
  abstract openList(field: Field): void;
  abstract closeList(): void;
  abstract string(field: Field, text: string): void;
  abstract bytes(field: Field, bytes: Uint8Array): void;
  /** A trace or span id, in hexadecimal. */
  abstract id(field: Field, hex: string): void;
  abstract bool(field: Field, value: boolean): void;
  abstract int(field: Field, value: number): void;
  abstract bigint(field: Field, value: bigint): void;
  abstract sint32(field: Field, value: number): void;
  abstract fixed32(field: Field, value: number): void;
  abstract fixed64(field: Field, value: number): void;
  abstract double(field: Field, value: number): void;
  /** A double that is a whole number of thousandths, and not negative. */
  abstract thousandths(field: Field, count: number): void;
  abstract time(field: Field, time: HrTime): void;
  abstract packed(field: Field, type: 'int' | 'fixed64' | 'double', values: readonly number[]): void;
  /** Whether a field that has its default value is written all the same, for readers that do not know the schema. */
  abstract readonly spellsOutDefaults: boolean;
}
