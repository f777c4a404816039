import type { HrTime } from '@opentelemetry/api';
import { exactNanoseconds, FIELD_ROOM, type Field, Writer } from './writer.ts';

const [VARINT, FIXED64, DELIMITED, FIXED32] = [0, 1, 2, 5];
const WORD = 2 ** 32;
/** From this length on, the engine's own code is faster than a loop. It must be below 128, whose length takes two bytes. */
const LONG_TEXT = 96;

/** The four hexadecimal digits at `from`, converted side by side in one number. */
function twoBytes(hex: string, from: number): number {
  const high = (hex.charCodeAt(from) << 24) | (hex.charCodeAt(from + 1) << 16);
  const codes = high | (hex.charCodeAt(from + 2) << 8) | hex.charCodeAt(from + 3);
  const nibbles = (codes & 0x0f_0f_0f_0f) + 9 * ((codes >> 6) & 0x01_01_01_01);
  const pairs = nibbles | (nibbles >> 4);
  return ((pairs >> 8) & 0xff_00) | (pairs & 0xff);
}

/** OTLP's protobuf, for HTTP and for gRPC. */
export class ProtobufWriter extends Writer {
  readonly spellsOutDefaults: boolean = false;
  /** The latest whole seconds, and the two halves of that many in nanoseconds. */
  #seconds = 0;
  #low = 0;
  #high = 0;

  protected begin(): void {}

  protected end(): void {}

  /** Leaves one byte for the length, which most messages need. */
  open(field: Field): number {
    this.#tag(field, DELIMITED, 0);
    return ++this.at;
  }

  openItem(field: Field): number {
    return this.open(field);
  }

  close(start: number): void {
    const size = this.at - start;
    if (size < 128) {
      this.out[start - 1] = size;
      return;
    }
    const more = Math.floor((31 - Math.clz32(size)) / 7);
    this.reserve(more);
    this.out.copyWithin(start + more, start, this.at);
    this.at = start - 1;
    this.#varint(size);
    this.at += size;
  }

  openList(): void {}

  closeList(): void {}

  string(field: Field, text: string): void {
    const { length } = text;
    this.#tag(field, DELIMITED, 3 * length);
    if (length < LONG_TEXT) {
      const { out, at } = this;
      let seen = 0;
      for (let index = 0; index < length; index++) {
        const code = text.charCodeAt(index);
        seen |= code;
        out[at + 1 + index] = code;
      }
      if (seen < 128) {
        out[at] = length;
        this.at = at + 1 + length;
        return;
      }
    }
    this.#varint(Buffer.byteLength(text));
    this.at += this.out.write(text, this.at);
  }

  bytes(field: Field, bytes: Uint8Array): void {
    this.#tag(field, DELIMITED, 0);
    this.#varint(bytes.length);
    this.repeat(bytes);
  }

  id(field: Field, hex: string): void {
    const size = hex.length >> 1;
    this.#tag(field, DELIMITED, size);
    this.#varint(size);
    const { view, at } = this;
    for (let index = 0; index < size; index += 2) view.setUint16(at + index, twoBytes(hex, 2 * index));
    this.at = at + size;
  }

  bool(field: Field, value: boolean): void {
    this.int(field, value ? 1 : 0);
  }

  int(field: Field, value: number): void {
    if (value < 0) {
      this.bigint(field, BigInt(value));
      return;
    }
    this.#tag(field, VARINT, 0);
    this.#varint(value);
  }

  bigint(field: Field, value: bigint): void {
    this.#tag(field, VARINT, 0);
    let rest = BigInt.asUintN(64, value);
    for (; rest > 127n; rest >>= 7n) this.out[this.at++] = Number(rest & 127n) | 128;
    this.out[this.at++] = Number(rest);
  }

  sint32(field: Field, value: number): void {
    this.int(field, ((value << 1) ^ (value >> 31)) >>> 0);
  }

  fixed32(field: Field, value: number): void {
    this.#tag(field, FIXED32, 0);
    this.view.setUint32(this.at, value, true);
    this.at += 4;
  }

  fixed64(field: Field, value: number): void {
    this.#tag(field, FIXED64, 0);
    this.#words(value, 0);
  }

  double(field: Field, value: number): void {
    this.#tag(field, FIXED64, 0);
    this.#double(value);
  }

  thousandths(field: Field, count: number): void {
    this.double(field, count / 1000);
  }

  time(field: Field, time: HrTime): void {
    // Not `time[0]`: once V8 has seen a list of doubles here, it converts every list of small integers, slowly.
    const seconds = time.at(0) as number;
    const nanoseconds = time.at(1) as number;
    const usual = seconds >>> 0 === seconds && nanoseconds >>> 0 === nanoseconds;
    if (seconds !== this.#seconds || !usual) {
      const total = exactNanoseconds(usual ? [seconds, 0] : time);
      this.#seconds = usual ? seconds : -1;
      this.#low = Number(total & 0xffff_ffffn);
      this.#high = Number(total >> 32n);
    }
    this.#tag(field, FIXED64, 0);
    this.#words(this.#low + (usual ? nanoseconds : 0), this.#high);
  }

  packed(field: Field, type: 'int' | 'fixed64' | 'double', values: readonly number[]): void {
    if (values.length === 0) return;
    const mark = this.open(field);
    this.reserve(10 * values.length);
    for (const value of values) {
      if (type === 'int') this.#varint(value);
      else if (type === 'double') this.#double(value);
      else this.#words(value, 0);
    }
    this.close(mark);
  }

  /** Writes the tag, and makes room for a value of `size` bytes or any number. */
  #tag({ number }: Field, type: number, size: number): void {
    this.reserve(FIELD_ROOM + size);
    if (number < 16) this.out[this.at++] = (number << 3) | type;
    else this.#varint((number << 3) | type);
  }

  #varint(value: number): void {
    const { out } = this;
    let rest = value;
    for (; rest > 127; rest = Math.floor(rest / 128)) out[this.at++] = (rest & 127) | 128;
    out[this.at++] = rest;
  }

  #words(value: number, high: number): void {
    this.view.setUint32(this.at, value >>> 0, true);
    this.view.setUint32(this.at + 4, high + Math.floor(value / WORD), true);
    this.at += 8;
  }

  #double(value: number): void {
    this.view.setFloat64(this.at, value, true);
    this.at += 8;
  }
}
