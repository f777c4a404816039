import { whenRepeated } from '@callsight/core/internal';
import type { HrTime } from '@opentelemetry/api';
import { exactNanoseconds, FIELD_ROOM, type Field, Writer } from './writer.ts';

const [QUOTE, COMMA, BACKSLASH, ZERO, POINT] = [0x22, 0x2c, 0x5c, 0x30, 0x2e];
const [OPEN_LIST, CLOSE_LIST, OPEN, CLOSE] = [0x5b, 0x5d, 0x7b, 0x7d];
/** From this length on, the engine's own code is faster than a loop. */
const LONG_TEXT = 96;

/** From 000 to 999, each with a quote after it that the next three write over. */
const THREE_DIGITS = new Int32Array(1000).map((_, n) => {
  const digits = Math.floor(n / 100) | ((Math.floor(n / 10) % 10) << 8) | ((n % 10) << 16);
  return digits + ZERO * 0x01_01_01 + (QUOTE << 24);
});

/** JSON has no NaN or infinity, so protobuf's mapping writes them as strings. */
function numberText(value: number): string {
  return Number.isFinite(value) ? String(value) : `"${value}"`;
}

const repeatedBytes = whenRepeated((text) => Buffer.from(`${JSON.stringify(text)},`));

/** OTLP's JSON. Every value is followed by a comma, and closing a bracket takes the last one back. */
export class JsonWriter extends Writer {
  readonly spellsOutDefaults: boolean = true;
  /** The latest whole seconds, as eight digits and two. They seldom change from one time to the next. */
  #seconds = 0;
  #digits = 0;
  #lastDigits = 0;

  protected begin(): void {
    this.out[this.at++] = OPEN;
  }

  protected end(): void {
    this.#close(CLOSE);
    this.at--;
  }

  open(field: Field): number {
    this.#key(field, 0);
    this.out[this.at++] = OPEN;
    return this.at;
  }

  openItem(): number {
    this.reserve(1);
    this.out[this.at++] = OPEN;
    return this.at;
  }

  close(): void {
    this.#close(CLOSE);
  }

  openList(field: Field): void {
    this.#key(field, 0);
    this.out[this.at++] = OPEN_LIST;
  }

  closeList(): void {
    this.#close(CLOSE_LIST);
  }

  string(field: Field, text: string): void {
    const { length } = text;
    this.#key(field, length);
    if (length < LONG_TEXT) {
      const { out } = this;
      let at = this.at;
      let index = 0;
      out[at++] = QUOTE;
      for (; index < length; index++) {
        const code = text.charCodeAt(index);
        if (code < 0x20 || code > 0x7e || code === QUOTE || code === BACKSLASH) break;
        out[at++] = code;
      }
      if (index === length) {
        out[at] = QUOTE;
        out[at + 1] = COMMA;
        this.at = at + 2;
        return;
      }
    }
    const known = repeatedBytes(text);
    if (known !== undefined) {
      this.repeat(known);
      return;
    }
    const quoted = JSON.stringify(text);
    this.reserve(3 * quoted.length + 1);
    this.at += this.out.write(quoted, this.at);
    this.out[this.at++] = COMMA;
  }

  bytes(field: Field, bytes: Uint8Array): void {
    this.string(field, Buffer.from(bytes).toString('base64'));
  }

  id(field: Field, hex: string): void {
    const { length } = hex;
    this.#key(field, length);
    const { out, view, at } = this;
    out[at] = QUOTE;
    for (let index = 0; index < length; index += 4) {
      const high = (hex.charCodeAt(index) << 24) | (hex.charCodeAt(index + 1) << 16);
      view.setInt32(at + 1 + index, high | (hex.charCodeAt(index + 2) << 8) | hex.charCodeAt(index + 3));
    }
    out[at + length + 1] = QUOTE;
    out[at + length + 2] = COMMA;
    this.at = at + length + 3;
  }

  bool(field: Field, value: boolean): void {
    this.#literal(field, value ? 'true' : 'false');
  }

  int(field: Field, value: number): void {
    if (value >>> 0 !== value) {
      this.#literal(field, numberText(value));
      return;
    }
    let digits = 1;
    for (let limit = 10; limit <= value; limit *= 10) digits++;
    this.#key(field, 0);
    this.#writeDigits(value, digits);
    this.out[this.at++] = COMMA;
  }

  bigint(field: Field, value: bigint): void {
    this.#literal(field, `"${value}"`);
  }

  sint32(field: Field, value: number): void {
    this.int(field, value);
  }

  fixed32(field: Field, value: number): void {
    this.int(field, value);
  }

  fixed64(field: Field, value: number): void {
    this.int(field, value);
  }

  double(field: Field, value: number): void {
    this.#literal(field, numberText(value));
  }

  thousandths(field: Field, count: number): void {
    const whole = Math.floor(count / 1000);
    this.int(field, whole);
    const { out, at } = this;
    out[at - 1] = POINT;
    this.view.setInt32(at, THREE_DIGITS[count - whole * 1000] as number, true);
    out[at + 3] = COMMA;
    this.at = at + 4;
  }

  time(field: Field, time: HrTime): void {
    // Not `time[0]`: once V8 has seen a list of doubles here, it converts every list of small integers, slowly.
    const seconds = time.at(0) as number;
    const nanoseconds = time.at(1) as number;
    if (seconds < 1e9 || seconds >>> 0 !== seconds || nanoseconds >= 1e9 || nanoseconds >>> 0 !== nanoseconds) {
      this.bigint(field, exactNanoseconds(time));
      return;
    }
    this.#key(field, 0);
    this.out[this.at++] = QUOTE;
    const { view, at } = this;
    if (seconds === this.#seconds) {
      view.setFloat64(at, this.#digits, true);
      view.setUint16(at + 8, this.#lastDigits, true);
    } else {
      this.#writeDigits(seconds, 10);
      this.#seconds = seconds;
      this.#digits = view.getFloat64(at, true);
      this.#lastDigits = view.getUint16(at + 8, true);
    }
    const micros = ((nanoseconds | 0) / 1000) | 0;
    const millis = (micros / 1000) | 0;
    view.setInt32(at + 10, THREE_DIGITS[millis] as number, true);
    view.setInt32(at + 13, THREE_DIGITS[micros - millis * 1000] as number, true);
    view.setInt32(at + 16, THREE_DIGITS[(nanoseconds | 0) - micros * 1000] as number, true);
    this.out[at + 20] = COMMA;
    this.at = at + 21;
  }

  packed(field: Field, _type: string, values: readonly number[]): void {
    this.#literal(field, `[${values.map(numberText).join()}]`);
  }

  /** Writes the field's name, and makes room for a value of `size` bytes or any number. */
  #key({ key, keyLength }: Field, size: number): void {
    this.reserve(FIELD_ROOM + size);
    const { view, at } = this;
    for (let index = 0; index < key.length; index++) view.setFloat64(at + 8 * index, key[index] as number, true);
    this.at = at + keyLength;
  }

  #literal(field: Field, ascii: string): void {
    this.#key(field, ascii.length);
    const { out } = this;
    let at = this.at;
    for (let index = 0; index < ascii.length; index++) out[at++] = ascii.charCodeAt(index);
    out[at] = COMMA;
    this.at = at + 1;
  }

  #writeDigits(value: number, digits: number): void {
    const { out, at } = this;
    for (let index = at + digits - 1, rest = value >>> 0; index >= at; index--) {
      const next = (rest / 10) >>> 0;
      out[index] = ZERO + rest - next * 10;
      rest = next;
    }
    this.at = at + digits;
  }

  #close(bracket: number): void {
    this.reserve(2);
    const { out } = this;
    const at = out[this.at - 1] === COMMA ? this.at - 1 : this.at;
    out[at] = bracket;
    out[at + 1] = COMMA;
    this.at = at + 2;
  }
}
