// The `tracestate` header of W3C Trace Context, level 2.
import type { TraceState } from '@opentelemetry/api';

const MEMBER = /^[a-z\d][a-z\d_*/@-]{0,255}=[ -+\--<>-~]{0,255}[!-+\--<>-~]$/;
const MAX_MEMBERS = 32;
/** What the standard asks to be passed on. All that it allows would not fit in the next server's limit for headers. */
const MAX_LENGTH = 512;
/** From a header that is too long, members longer than this go first. */
const LONG_MEMBER = 128;

class SmallTraceState implements TraceState {
  readonly #entries: readonly (readonly [string, string])[];
  readonly #text: string;

  constructor(entries: readonly (readonly [string, string])[]) {
    this.#entries = entries;
    this.#text = entries.map((entry) => entry.join('=')).join(',');
  }

  get(key: string): string | undefined {
    return this.#entries.find(([name]) => name === key)?.[1];
  }

  set(key: string, value: string): TraceState {
    return new SmallTraceState([[key, value], ...this.#entries.filter(([name]) => name !== key)]);
  }

  unset(key: string): TraceState {
    return new SmallTraceState(this.#entries.filter(([name]) => name !== key));
  }

  serialize(): string {
    return this.#text;
  }
}

export const EMPTY_TRACE_STATE: TraceState = new SmallTraceState([]);

/** The first of `members` that fit in a header. */
function truncated(members: readonly string[]): string[] {
  const kept = members.slice(0, MAX_MEMBERS);
  // An index of -1 takes the last.
  while (kept.join(',').length > MAX_LENGTH)
    kept.splice(
      kept.findLastIndex((member) => member.length > LONG_MEMBER),
      1,
    );
  return kept;
}

/** Reads a header. One with a bad member, or with too many, is dropped whole. Of two members with one key, the first stays. */
export function parseTraceState(header: string): TraceState | undefined {
  const members = header
    .split(',')
    .map((member) => member.trim())
    .filter(Boolean);
  if (members.length > MAX_MEMBERS || !members.every((member) => MEMBER.test(member))) return undefined;
  const entries = new Map<string, string>();
  for (const member of truncated(members)) {
    const [key = '', value = ''] = member.split('=');
    if (!entries.has(key)) entries.set(key, value);
  }
  return entries.size > 0 ? new SmallTraceState([...entries]) : undefined;
}

/** Writes a header, without the members that would make the next service drop all of it. */
export function formatTraceState(state: TraceState): string {
  const members = state.serialize().split(',');
  return truncated(members.filter((member) => MEMBER.test(member))).join(',');
}
