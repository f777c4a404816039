import { describeError, isErrorLike } from './error-details.ts';
import { isProxy, now } from './host.ts';
import { className, findProperty } from './inspect.ts';
import { isSecret, REDACTED, safeText } from './redact.ts';
import type { AttributeValue } from './types.ts';

const MAX_DEPTH = 5;
const MAX_ENTRIES = 50;
const MAX_TEXT = 1024;
/** Roughly the most characters in one captured value. */
const MAX_SIZE = 4096;
const MAX_MILLISECONDS = 5;
const CUT = '…';

/** Listing the keys of a huge object cannot be stopped halfway, so it is paid for only once. */
const huge = new WeakMap<object, number>();
const HUGE_KEYS = 10_000;

const TypedArray = Object.getPrototypeOf(Uint8Array) as { prototype: object };

/** Reads a built-in getter, which throws for anything but the real thing and runs none of the user's code. */
function intrinsic<T>(prototype: object, key: string, value: object): T | undefined {
  try {
    return Reflect.get(prototype, key, value) as T;
  } catch {
    return undefined;
  }
}

function smallBigInt(value: bigint): string {
  return BigInt.asIntN(1024, value) === value ? `${value}n` : '[BigInt]';
}

/** Turns one value into plain data. It calls no getter, `toJSON`, iterator or proxy trap of the user's. */
class Snapshot {
  #room = MAX_SIZE;
  readonly #deadline = now() + MAX_MILLISECONDS;
  #visited = 0;
  readonly #path: object[] = [];

  of(value: unknown): unknown {
    this.#room -= 8;
    switch (typeof value) {
      case 'string':
        return this.#text(value);
      case 'number':
        return Number.isFinite(value) ? value : String(value);
      case 'bigint':
        return this.#text(smallBigInt(value));
      case 'symbol':
        return this.#text(value.toString());
      case 'undefined':
        return '[undefined]';
      case 'function':
        return '[Function]';
      case 'object':
        return value === null ? null : this.#object(value);
      default:
        return value;
    }
  }

  #text(text: string): string {
    const kept = safeText(text, Math.max(16, Math.min(MAX_TEXT, this.#room)));
    this.#room -= kept.length;
    return kept;
  }

  /** The clock is left out of it for the first values, so that a pause of the process cannot blank a small one. */
  #spent(): boolean {
    return this.#room <= 0 || (++this.#visited > 100 && now() > this.#deadline);
  }

  #object(value: object): unknown {
    if (isProxy(value)) return '[Proxy]';
    if (this.#path.includes(value)) return '[Circular]';
    const name = className(value) ?? 'Object';
    const leaf = name === 'Object' || name === 'Array' ? undefined : this.#leaf(value, name);
    if (leaf !== undefined) return this.#text(leaf);
    if (this.#path.length >= MAX_DEPTH) return `[${name}]`;
    this.#path.push(value);
    try {
      return this.#container(value, name);
    } finally {
      this.#path.pop();
    }
  }

  #leaf(value: object, name: string): string | undefined {
    if (ArrayBuffer.isView(value) || name === 'ArrayBuffer' || name === 'SharedArrayBuffer') {
      const prototypes = [TypedArray.prototype, DataView.prototype, ArrayBuffer.prototype];
      const bytes = prototypes.map((p) => intrinsic<number>(p, 'byteLength', value)).find((n) => n !== undefined);
      return bytes === undefined ? `[${name}]` : `[${name}: ${bytes} bytes]`;
    }
    if (value instanceof Date)
      return Number.isNaN(Date.prototype.getTime.call(value)) ? 'Invalid Date' : Date.prototype.toISOString.call(value);
    if (value instanceof RegExp) return `/${intrinsic(RegExp.prototype, 'source', value)}/`;
    if (value instanceof URL) return intrinsic(URL.prototype, 'href', value);
    if (value instanceof URLSearchParams) return URLSearchParams.prototype.toString.call(value);
    if (value instanceof String) return String.prototype.valueOf.call(value);
    return ['Promise', 'WeakMap', 'WeakSet', 'WeakRef'].includes(name) ? `[${name}]` : undefined;
  }

  #container(value: object, name: string): unknown {
    if (Array.isArray(value)) return this.#list(value.length, (index) => this.#property(value, String(index), value));
    if (name !== 'Object') {
      if (isErrorLike(value)) {
        const { type, message, code } = describeError(value, { getters: false });
        return { type, message: this.#text(message), code };
      }
      const mapSize = intrinsic<number>(Map.prototype, 'size', value);
      if (mapSize !== undefined) {
        const entries = Map.prototype.entries.call(value);
        return this.#list(mapSize, () => {
          const [key, item] = entries.next().value as [unknown, unknown];
          return [this.of(key), typeof key === 'string' && isSecret(key, item) ? REDACTED : this.of(item)];
        });
      }
      const setSize = intrinsic<number>(Set.prototype, 'size', value);
      if (setSize !== undefined) {
        const items = Set.prototype.values.call(value);
        return this.#list(setSize, () => this.of(items.next().value));
      }
    }
    return this.#record(value, name);
  }

  #list(length: number, item: (index: number) => unknown): unknown[] {
    const list: unknown[] = [];
    while (list.length < Math.min(length, MAX_ENTRIES) && !this.#spent()) list.push(item(list.length));
    if (list.length < length) list.push(`${CUT} ${length - list.length} more`);
    return list;
  }

  #record(value: object, name: string): unknown {
    const known = huge.get(value);
    if (known !== undefined) return `[${name}: about ${known} keys]`;
    const keys = Object.keys(value);
    if (keys.length >= HUGE_KEYS) huge.set(value, keys.length);
    const record: Record<string, unknown> = Object.create(null);
    let taken = 0;
    for (const key of keys) {
      if (taken >= MAX_ENTRIES || this.#spent()) break;
      record[this.#text(key)] = this.#property(value, key);
      taken++;
    }
    if (taken < keys.length) record[CUT] = `${keys.length - taken} more`;
    return record;
  }

  #property(owner: object, key: string, list?: unknown[]): unknown {
    const descriptor = Object.getOwnPropertyDescriptor(owner, key);
    if (descriptor && !('value' in descriptor)) return '[Getter]';
    const value: unknown = descriptor?.value;
    // In a list of header names and values, flat or in pairs, the name comes just before its value.
    const label: unknown = list ? Number(key) % 2 === 1 && findProperty(list, String(Number(key) - 1))?.value : key;
    return typeof label === 'string' && label.length <= 256 && isSecret(label, value) ? REDACTED : this.of(value);
  }
}

/** `value` as one attribute: a primitive as it is, anything else as JSON. Always redacted and bounded. */
export function capture(value: unknown): AttributeValue {
  if (typeof value === 'string') return safeText(value, MAX_TEXT);
  if (typeof value === 'boolean' || (typeof value === 'number' && Math.abs(value) <= Number.MAX_SAFE_INTEGER))
    return value;
  try {
    const data = new Snapshot().of(value);
    return typeof data === 'string' ? data : JSON.stringify(data);
  } catch {
    // Such as a module binding that is not initialised yet.
    return '[unreadable]';
  }
}

/** Like {@link capture}, but a short list of one primitive type stays a list, as OpenTelemetry allows. */
export function toAttribute(key: string, value: unknown): AttributeValue {
  if (isSecret(key, value)) return REDACTED;
  if (typeof value === 'object' && !isProxy(value) && Array.isArray(value) && value.length <= MAX_ENTRIES) {
    const items = Array.from({ length: value.length }, (_, index) => findProperty(value, String(index))?.value);
    if (
      items.every((item) => typeof item === 'boolean') ||
      items.every((item) => typeof item === 'number' && capture(item) === item)
    )
      return items;
    if (items.every((item) => typeof item === 'string')) return items.map((item) => safeText(item, 256));
  }
  return capture(value);
}
