import { hidesEntry, isSecret, REDACTED, redactionInForce, redactText, safeText } from '@callsight/core/internal';

export const QUERY_ATTRIBUTE = 'callsight.repeats.query';

const MAX_LABEL = 512;
const WORD = /[\p{L}\p{N}_]+/gu;
/** An ORM names every column, which would push the table and the condition out of a label. */
const COLUMNS = /\b(select) .+? (from)\b/i;

/** What a span has asked of a database. */
export class Query {
  /** Equal for the same query with other values. It is not redacted, and must not leave the process. */
  readonly shape: string;
  readonly #source: Readonly<Record<string, string>>;
  #label = '';
  #redaction: unknown;

  /** `source` has the attributes from which `shape` was made. */
  constructor(shape: string, source: Readonly<Record<string, string>>) {
    this.shape = shape;
    this.#source = source;
  }

  /** The shape as it may be exported. */
  get label(): string {
    const redaction = redactionInForce();
    if (redaction !== this.#redaction) this.#label = this.#redacted();
    this.#redaction = redaction;
    return this.#label;
  }

  /**
   * A pattern that matches the statement may not match its shape, and redacting first could unbalance its quotes. So
   * the shape keeps only the words that the query's own span shows.
   */
  #redacted(): string {
    const source = this.#source;
    const texts = Object.entries(source).flatMap(([key, text]) => (hidesEntry(source, key, text) ? [] : text));
    if (texts.length === 0 || isSecret(QUERY_ATTRIBUTE)) return REDACTED;
    const shown = new Set(texts.flatMap((text) => redactText(text).match(WORD) ?? []));
    const clean = this.shape.replace(WORD, (word) => (shown.has(word) ? word : REDACTED));
    return safeText(clean.length > MAX_LABEL ? clean.replace(COLUMNS, '$1 … $2') : clean, MAX_LABEL);
  }
}
