// In an outage, the lines about calls differ only in their time, duration and ids. Comparing the rest of a line with
// that of an earlier one is much quicker than reading it back, and holds whatever the logger has done to it.
import { redactionInForce } from '@callsight/core/internal';
import type { LineContent, LineFacts, LineLevel } from './to-record.ts';

const MAX_LINES = 16;
const DURATION = 'duration_ms';
const FIELD = `"${DURATION}":`;

interface Known {
  readonly level: LineLevel;
  /** The text between the time and the duration, and that after the duration. */
  readonly before: string;
  readonly after: string;
  readonly content: LineContent;
}

export class RepeatedLines {
  /** Newest first. */
  #known: Known[] = [];
  #redaction: unknown;

  /** What `read` gives for a line about a call. `line` is without its ids. */
  contentOf(line: string, { level, time, call }: LineFacts, read: () => LineContent): LineContent {
    const duration = call?.fields[DURATION];
    const start = (level.text?.length ?? 0) + time.length;
    const at = line.indexOf(FIELD, start) + FIELD.length;
    const number = String(duration);
    if (at < start + FIELD.length || line.slice(at, at + number.length) !== number) return read();
    if (this.#redaction !== redactionInForce()) [this.#known, this.#redaction] = [[], redactionInForce()];
    const before = line.slice(start, at);
    const after = line.slice(at + number.length);
    for (const known of this.#known) {
      if (known.after !== after || known.before !== before || known.level !== level) continue;
      const attributes = { ...known.content.attributes };
      attributes[DURATION] = duration;
      const { severityNumber, severityText, body } = known.content;
      return { severityNumber, severityText, body, attributes };
    }
    const content = read();
    // The text may have been found in another field, or be only the start of a number.
    const isOurs = content.attributes[DURATION] === duration && /^[,}]/.test(after) && !after.includes(FIELD);
    if (isOurs && line.startsWith(`${level.text}${time}`)) {
      const copy = { ...content, attributes: { ...content.attributes } };
      this.#known = [{ level, before, after, content: copy }, ...this.#known.slice(0, MAX_LINES - 1)];
    }
    return content;
  }
}
