// Redaction of data that keeps its shape, as the attributes and bodies that reach us through OpenTelemetry's API must.
import { findProperty } from '../runtime/inspect.ts';
import { QUERY_PARAMETER } from './echoed-values.ts';
import { redactKey, redactText } from './redact.ts';
import { isRevealed, isSecret, REDACTED } from './secret-keys.ts';
import { isStatement } from './sql-literals.ts';

const MAX_KEY = 1024;
const MAX_DEPTH = 32;
/** An object that holds another twice, at each of 32 levels, would take for ever. */
const MAX_OBJECTS = 10_000;
const BOUND_VALUES = ['params', 'parameters', 'bindings', 'values'];

function hides(label: unknown, value: unknown): boolean {
  return typeof label === 'string' && isSecret(label.slice(0, MAX_KEY), value);
}

/** In a list of header names and values, flat or in pairs, or of a command's options, a name comes before its value. */
export function hidesItem(list: readonly unknown[], index: number, value: unknown): boolean {
  const before: unknown = index > 0 ? Object.getOwnPropertyDescriptor(list, index - 1)?.value : undefined;
  if (typeof before !== 'string' || !/^[\w.:-]{1,128}$/.test(before)) return false;
  return (index % 2 === 1 || before.startsWith('--')) && hides(before, value);
}

export function hidesEntry(record: object, key: string, value: unknown): boolean {
  return hides(key, value) || isHiddenByNeighbour(record, key, value);
}

/** As in `{ name: 'password', value: … }`, and for the `params` beside a failed `query`. */
export function isHiddenByNeighbour(record: object, key: string, value: unknown): boolean {
  if (key === 'value') return hides((findProperty(record, 'name') ?? findProperty(record, 'key'))?.value, value);
  if (!BOUND_VALUES.includes(key)) return false;
  const query: unknown = (findProperty(record, 'sql') ?? findProperty(record, 'query'))?.value;
  return typeof query === 'string' && isStatement(query) && !isRevealed(QUERY_PARAMETER);
}

class Walk {
  readonly #path: object[] = [];
  #objects = 0;
  readonly #throws: boolean;

  constructor(throws: boolean) {
    this.#throws = throws;
  }

  of(value: unknown): unknown {
    if (typeof value === 'string') return redactText(value);
    // The encoders have no 64-bit integers, and would send nothing.
    if (typeof value === 'bigint') return String(value);
    if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return value;
    if (this.#path.includes(value)) return '[Circular]';
    if (this.#path.length >= MAX_DEPTH || ++this.#objects > MAX_OBJECTS) return '…';
    this.#path.push(value);
    try {
      return Array.isArray(value) ? this.#list(value) : this.#record(value as Record<string, unknown>);
    } catch (error) {
      if (this.#throws) throw error;
      return '[unreadable]';
    } finally {
      this.#path.pop();
    }
  }

  #list(list: unknown[]): unknown[] {
    const clean = list.map((item, index) => (hidesItem(list, index, item) ? REDACTED : this.of(item)));
    return clean.every((item, index) => Object.is(item, list[index])) ? list : clean;
  }

  #record(record: Record<string, unknown>): object {
    let changed = false;
    const entries = Object.entries(record);
    for (const entry of entries) {
      const [key, value] = entry;
      entry[0] = redactKey(key);
      entry[1] = value != null && hidesEntry(record, key, value) ? REDACTED : this.of(value);
      changed ||= entry[0] !== key || !Object.is(entry[1], value);
    }
    return changed ? Object.fromEntries(entries) : record;
  }
}

/** `value` without its secrets, at any depth. It is never changed, and is itself the result if it has none. */
export function redactData<T>(value: T): T {
  return new Walk(false).of(value) as T;
}

/** The same, but it throws for what it cannot read. That is for a caller whose stack may be nearly used up. */
export function redactDataOrThrow<T>(value: T): T {
  return new Walk(true).of(value) as T;
}
