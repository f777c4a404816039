import { isRecord, notice, optionError, REDACTED, show } from '@callsight/core/internal';
import { Pattern } from './pattern.ts';

/** A rule's `when`, checked: for each attribute, the values of which it must have one. */
export type When = Readonly<Record<string, readonly string[]>>;

/** Attributes of a call or of a span. */
export type AnyAttributes = Readonly<Record<string, unknown>>;

function isScalar(value: unknown): value is string | number | boolean {
  return typeof value === 'string' || typeof value === 'boolean' || (typeof value === 'number' && !Number.isNaN(value));
}

export function parseWhen(option: string, input: unknown): When {
  const entries = isRecord(input) && !(Symbol.iterator in input) ? Object.entries(input) : [];
  if (entries.length === 0) throw optionError(option, input, "an object of attributes, such as { tenant: 'acme' }");
  return Object.fromEntries(
    entries.map(([key, given]) => {
      const values: unknown[] = Array.isArray(given) ? Array.from(given) : [given];
      if (values.length > 0 && values.every(isScalar)) return [key, values.map(String)];
      throw optionError(`${option}.${key}`, given, 'a string, a number, a boolean, or a list of one or more of them');
    }),
  );
}

/** The values that one attribute may have. They are text, since a file cannot tell the id `"42"` from the number. */
class Allowed {
  readonly key: string;
  readonly #exact: ReadonlySet<unknown>;
  readonly #patterns: readonly Pattern[];

  constructor(key: string, texts: readonly string[]) {
    this.key = key;
    const numbers = texts.filter((text) => /^-?\d+\.\d+$/.test(text)).map(Number);
    this.#exact = new Set([...texts, ...numbers]);
    this.#patterns = texts.filter((text) => text.includes('*')).map((text) => new Pattern(text, false));
  }

  has(value: unknown): boolean {
    if (!isScalar(value)) return Array.isArray(value) && value.some((item) => isScalar(item) && this.has(item));
    const text = String(value);
    if (this.#exact.has(text) || (typeof value === 'number' && this.#exact.has(value))) return true;
    for (const pattern of this.#patterns) if (pattern.fits(text)) return true;
    if (value === REDACTED)
      notice(
        'rule-redacted',
        `a sampling rule asks for the value of ${show(this.key)}, which is redacted before rules see it, so the rule does not match. List the key in "reveal", or use another attribute`,
        this.key,
      );
    return false;
  }
}

/** A `when` in the form that a call needs. */
export class Condition {
  readonly #all: readonly Allowed[];

  constructor(when: When) {
    this.#all = Object.entries(when).map(([key, texts]) => new Allowed(key, texts));
  }

  holds(attributes: AnyAttributes): boolean {
    for (const allowed of this.#all) if (!allowed.has(attributes[allowed.key])) return false;
    return true;
  }
}
