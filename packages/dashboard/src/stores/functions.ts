import type { Call, Site } from '@callsight/core';
import { now } from '@callsight/core/internal';
import { Durations, WINDOW } from './durations.ts';
import { Timeline } from './timeline.ts';

export const MAX_FUNCTIONS = 10_000;
const MAX_TALLIES = 16;

/** Counts by word. Words past the limit share one entry. */
export class Tally {
  readonly counts: Map<string, number> = new Map();

  add(word: string): void {
    const key = this.counts.size < MAX_TALLIES || this.counts.has(word) ? word : '(other)';
    this.counts.set(key, (this.counts.get(key) ?? 0) + 1);
  }
}

/** The figures of all sites that share a name. */
export class FunctionRecord {
  readonly id: number;
  readonly name: string;
  /** The latest site of that name. The record for functions past the limit has none. */
  site: Site | undefined = undefined;
  calls = 0;
  errors = 0;
  running = 0;
  /** How many of the running calls are on the list. */
  listed = 0;
  errorTypes: Tally | undefined = undefined;
  outcomes: Tally | undefined = undefined;
  readonly durations: Durations = new Durations();
  readonly timeline: Timeline = new Timeline(60);

  constructor(id: number, name: string) {
    this.id = id;
    this.name = name;
  }
}

export class FunctionStore {
  /** By id. */
  readonly records: FunctionRecord[] = [];
  readonly timeline: Timeline = new Timeline(300);
  readonly #byName = new Map<string, FunctionRecord>();
  #overflow: FunctionRecord | undefined = undefined;

  recordOf(site: Site): FunctionRecord {
    const { name } = site;
    let record = this.#byName.get(name);
    if (!record) {
      if (this.#byName.size >= MAX_FUNCTIONS) {
        this.#overflow ??= this.#create('(other functions)');
        return this.#overflow;
      }
      record = this.#create(name);
      this.#byName.set(name, record);
    }
    record.site = site;
    return record;
  }

  #create(name: string): FunctionRecord {
    const record = new FunctionRecord(this.records.length, name);
    this.records.push(record);
    return record;
  }

  /** Counts calls that were not timed, as of now. */
  addCounted(record: FunctionRecord, count: number, duration: number): void {
    const second = Math.floor(now() / 1000);
    record.calls += count;
    // The window has the latest calls, and each of the function's recent samples is to have a part of it.
    for (let left = Math.min(count, WINDOW / 10); left > 0; left--) record.durations.add(duration);
    for (const timeline of [record.timeline, this.timeline]) timeline.add(second, duration, false, count);
  }

  /** Counts a call that has ended. */
  add(record: FunctionRecord, { startTime, duration, failure }: Call): void {
    const second = Math.floor((startTime + duration) / 1000);
    record.calls++;
    record.durations.add(duration);
    record.timeline.add(second, duration, failure !== undefined);
    this.timeline.add(second, duration, failure !== undefined);
    if (failure === undefined) return;
    record.errors++;
    record.errorTypes ??= new Tally();
    record.errorTypes.add(failure.type);
  }
}
