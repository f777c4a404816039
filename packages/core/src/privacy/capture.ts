import { isProxy, now } from '../runtime/host.ts';
import { classNames, findProperty } from '../runtime/inspect.ts';
import type { AttributeValue } from '../runtime/types.ts';
import { describeMachinery } from './descriptions.ts';
import { isSecret, REDACTED, safeText } from './redact.ts';
import { hidesEntry, hidesItem } from './redact-data.ts';

const MAX_DEPTH = 5;
const MAX_ENTRIES = 50;
const MAX_TEXT = 1024;
/** Roughly the most characters in one captured value. */
const MAX_SIZE = 4096;
const MAX_MILLISECONDS = 5;
const CUT = '…';
const OPAQUE = ['Promise', 'WeakMap', 'WeakSet', 'WeakRef', 'SharedArrayBuffer'];

/** Listing the keys of a huge object cannot be stopped halfway, so it is paid for only once. */
const huge = new WeakMap<object, number>();
const HUGE_KEYS = 10_000;

/** The own keys of `value`, or just their number if it is known to be huge. */
export function keysOrCount(value: object): string[] | number {
  const known = huge.get(value);
  if (known !== undefined) return known;
  const keys = Object.keys(value);
  if (keys.length >= HUGE_KEYS) huge.set(value, keys.length);
  return keys;
}

/** Hides more in a text, before the usual redaction. */
export interface Hider {
  hide(text: string): string;
}

const TypedArray = Object.getPrototypeOf(Uint8Array) as { prototype: object };

/** Reads a built-in getter or method, which throws for anything but the real thing and runs none of the user's code. */
function intrinsic<T>(prototype: object, key: string, value: object): T | undefined {
  try {
    const member: unknown = Reflect.get(prototype, key, value);
    return typeof member === 'function' ? member.call(value) : (member as T);
  } catch {
    return undefined;
  }
}

/** The text of an object that is not looked into. */
function leafText(value: object, classes: string[]): string | undefined {
  const [name = 'Object'] = classes;
  if (ArrayBuffer.isView(value) || classes.includes('ArrayBuffer')) {
    const { prototype } = classes.includes('ArrayBuffer')
      ? ArrayBuffer
      : classes.includes('DataView')
        ? DataView
        : TypedArray;
    return `[${name}: ${intrinsic(prototype, 'byteLength', value) ?? 0} bytes]`;
  }
  if (classes.includes('Date')) return intrinsic(Date.prototype, 'toISOString', value) ?? 'Invalid Date';
  if (classes.includes('RegExp')) return `/${intrinsic(RegExp.prototype, 'source', value) ?? ''}/`;
  if (classes.includes('URL')) return intrinsic(URL.prototype, 'href', value);
  if (classes.includes('URLSearchParams')) return intrinsic(URLSearchParams.prototype, 'toString', value);
  if (classes.includes('String')) return intrinsic(String.prototype, 'valueOf', value);
  return classes.some((type) => OPAQUE.includes(type)) ? `[${name}]` : undefined;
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
  /** Only for arguments that nobody chose one by one, among which requests and clients are described and not walked. */
  readonly #secrets: Hider | undefined;

  constructor(secrets: Hider | undefined) {
    this.#secrets = secrets;
  }

  of(value: unknown): unknown {
    this.#room -= 8;
    switch (typeof value) {
      case 'string':
        return this.#text(value);
      case 'number':
        this.#room -= String(value).length;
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
    const kept = safeText(this.#secrets?.hide(text) ?? text, Math.max(16, Math.min(MAX_TEXT, this.#room)));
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
    // Classes go by name, because `instanceof` can run a trap and does not know the classes of another realm.
    const classes = classNames(value);
    const name = classes[0] ?? 'Object';
    const leaf = leafText(value, classes);
    if (leaf !== undefined) return this.#text(leaf);
    if (this.#path.length >= MAX_DEPTH) return this.#text(`[${name}]`);
    this.#path.push(value);
    try {
      return this.#container(value, classes);
    } catch {
      // Such as a module with a binding that is not initialised yet.
      return '[unreadable]';
    } finally {
      this.#path.pop();
    }
  }

  #container(value: object, classes: string[]): unknown {
    if (Array.isArray(value)) {
      return this.#list(value.length, (index) =>
        this.#property(value, String(index), (item) => hidesItem(value, index, item)),
      );
    }
    if (classes.includes('Error')) {
      const [message, code] = ['message', 'code'].map((key): unknown => findProperty(value, key)?.value);
      return {
        type: this.of(classes[0]),
        message: typeof message === 'string' ? this.of(message) : '',
        code: typeof code === 'string' || typeof code === 'number' ? this.of(code) : undefined,
      };
    }
    const mapSize = classes.includes('Map') ? intrinsic<number>(Map.prototype, 'size', value) : undefined;
    if (mapSize !== undefined) {
      const entries = Map.prototype.entries.call(value);
      return this.#list(mapSize, () => {
        const [key, item] = entries.next().value as [unknown, unknown];
        return [
          this.of(key),
          this.of(typeof key === 'string' && isSecret(key.slice(0, MAX_TEXT), item) ? REDACTED : item),
        ];
      });
    }
    const setSize = classes.includes('Set') ? intrinsic<number>(Set.prototype, 'size', value) : undefined;
    if (setSize !== undefined) {
      const items = Set.prototype.values.call(value);
      return this.#list(setSize, () => this.of(items.next().value));
    }
    const description = this.#secrets && describeMachinery(value, classes);
    return description === undefined ? this.#record(value, classes[0] ?? 'Object') : this.#text(description);
  }

  #list(length: number, item: (index: number) => unknown): unknown[] {
    const list: unknown[] = [];
    while (list.length < Math.min(length, MAX_ENTRIES) && !this.#spent()) list.push(item(list.length));
    if (list.length < length) list.push(`${CUT} ${length - list.length} more`);
    return list;
  }

  #record(value: object, name: string): unknown {
    const keys = keysOrCount(value);
    if (typeof keys === 'number') return `[${name}: about ${keys} keys]`;
    const record: Record<string, unknown> = Object.create(null);
    let taken = 0;
    for (const key of keys) {
      if (taken >= MAX_ENTRIES || this.#spent()) break;
      record[this.#text(key)] = this.#property(value, key, (item) => hidesEntry(value, key, item));
      taken++;
    }
    if (taken < keys.length) record[CUT] = `${keys.length - taken} more`;
    return record;
  }

  #property(owner: object, key: string, hides: (value: unknown) => boolean): unknown {
    const descriptor = Object.getOwnPropertyDescriptor(owner, key);
    if (descriptor && !('value' in descriptor)) return this.of('[Getter]');
    return this.of(hides(descriptor?.value) ? REDACTED : descriptor?.value);
  }
}

/** `value` as one attribute: a primitive as it is, anything else as JSON. Always redacted and bounded. */
export function capture(value: unknown, secrets?: Hider): AttributeValue {
  if (typeof value === 'string') return safeText(secrets?.hide(value) ?? value, MAX_TEXT);
  if (typeof value === 'boolean' || (typeof value === 'number' && Math.abs(value) <= Number.MAX_SAFE_INTEGER))
    return value;
  try {
    const data = new Snapshot(secrets).of(value);
    return typeof data === 'string' ? data : JSON.stringify(data);
  } catch {
    // The stack is exhausted.
    return '[unreadable]';
  }
}

/** Like {@link capture}, but a short list of one primitive type stays a list, as OpenTelemetry allows. */
export function toAttribute(key: string, value: unknown): AttributeValue {
  if (isSecret(key, value)) return REDACTED;
  if (typeof value === 'object' && !isProxy(value) && Array.isArray(value) && value.length <= MAX_ENTRIES) {
    const items = Array.from(
      { length: value.length },
      (_, index) => Object.getOwnPropertyDescriptor(value, index)?.value,
    );
    if (
      items.every((item) => typeof item === 'boolean') ||
      items.every((item) => typeof item === 'number' && capture(item) === item)
    )
      return items;
    if (items.every((item) => typeof item === 'string'))
      return items.map((item, index) => (hidesItem(items, index, item) ? REDACTED : safeText(item, 256)));
  }
  return capture(value);
}
