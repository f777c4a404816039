// One line of winston, from the app's call until its record is sent.
import { wallClock } from '@callsight/core/internal';
import {
  activeContext,
  hub,
  idsIn,
  type LineContent,
  type LineOrigin,
  providerOfRecords,
  sendRecord,
  severities,
} from '@callsight/pino/internal';
import type { Context, SpanContext } from '@opentelemetry/api';
import { dataOf, type Path } from './winston-errors.ts';
import { type Level, MESSAGE, type Output, toContent } from './winston-record.ts';

type Levels = Readonly<Record<string, number>>;

const LEVEL = Symbol.for('level');
/** winston's levels are one apart, and pino's ten. */
const SCALE = 10;

const knownLevels = new WeakMap<Levels, Map<string, Level>>();

function levelOf(levels: Levels, label: unknown): Level {
  const value = typeof label === 'string' ? levels[label] : undefined;
  if (typeof label !== 'string' || typeof value !== 'number') return { label: '', severity: 0 };
  const known = knownLevels.get(levels) ?? new Map<string, Level>();
  let level = known.get(label);
  if (level === undefined) {
    // Its own name comes last, since two names may have one number.
    const names = [...Object.entries(levels), [label, value] as const];
    const labels = Object.fromEntries(names.map(([name, number]) => [number * SCALE, name]));
    level = { label, severity: severities({ labels }, true).get(value * SCALE) ?? 0 };
    knownLevels.set(levels, known.set(label, level));
  }
  return level;
}

function readEvent(text: string): LineContent {
  const [level, outputs, omitted]: [Level, Output[], Path[]] = JSON.parse(text);
  return toContent(level, outputs, omitted);
}

/** winston calls the object of a line `info`. A format that filters gives `false` in its place. */
export function isInfo(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

export class Line implements LineOrigin {
  readonly context: Context | undefined = activeContext();
  readonly ids: SpanContext | undefined = idsIn(this.context);
  readonly timestamp: number = wallClock();
  /** What the logger's format has made of it. */
  text: unknown;
  /** Whether its logger has OpenTelemetry's transport, which then decides what is exported. */
  hasOtelTransport = false;
  #level: Level = { label: '', severity: 0 };
  readonly #outputs: Output[] = [];
  /** The logger while it hands the line out, and each transport whose own format may yet mask a part of it. */
  #awaited = 1;
  /** A line that the sending of another has caused gets no record, or there would be no end to them. */
  #isSent = hub.sending;
  readonly #omitted: readonly Path[];

  /** `omitted` is what the record leaves out, whatever the transports get. */
  constructor(omitted: readonly Path[]) {
    this.#omitted = omitted;
  }

  formatted(info: object, levels: Levels, hasOtelTransport: boolean): void {
    this.text = dataOf(info, MESSAGE);
    this.hasOtelTransport = hasOtelTransport;
    this.#level = levelOf(levels, dataOf(info, LEVEL) ?? dataOf(info, 'level'));
  }

  awaitFormat(): void {
    this.#awaited++;
  }

  written(output: Output): void {
    if (!this.#isSent && !this.#outputs.some(({ text }) => text === output.text)) this.#outputs.push(output);
  }

  handedOut(): void {
    this.passed(true);
  }

  /** A transport has written the line or left it out. */
  passed(wasAwaited: boolean): void {
    if (wasAwaited) this.#awaited--;
    if (this.#isSent || this.#awaited > 0 || this.#outputs.length === 0) return;
    this.#isSent = true;
    const [level, outputs, { events, sending }] = [this.#level, this.#outputs, hub];
    hub.sending = true;
    try {
      if (events !== undefined && this.context && this.ids && level.severity >= events.least)
        events.take(this.context, level.severity, readEvent, JSON.stringify([level, outputs, this.#omitted]));
      sendRecord(providerOfRecords(), this, level.severity, () => toContent(level, outputs, this.#omitted));
    } finally {
      hub.sending = sending;
    }
  }
}

/** The lines in the buffer of one stream. An app may log the same object again while it still waits there. */
export class WaitingLines {
  readonly #lines = new WeakMap<object, Line[]>();

  add(info: object, line: Line): void {
    const earlier = this.#lines.get(info);
    if (earlier === undefined) this.#lines.set(info, [line]);
    else earlier.push(line);
  }

  take(info: unknown): Line | undefined {
    const lines = this.#lines.get(info as object);
    if (lines?.length === 1) this.#lines.delete(info as object);
    return lines?.shift();
  }
}
