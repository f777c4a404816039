import type { Call } from '@callsight/core';
import type { FunctionRecord } from './functions.ts';

export const MAX_RUNNING = 10_000;
/** So that one function whose calls never end cannot fill the list and hide the others. */
export const MAX_RUNNING_EACH = 1000;
const MAX_FRESH = 64;

/** The calls in flight, oldest first. */
export class RunningStore {
  /** Listed or not. */
  count = 0;
  readonly #listed = new Map<Call, FunctionRecord>();
  // Most calls end before any call that started after them is left running. They come and go on this stack, unhashed.
  readonly #fresh: Call[] = [];
  readonly #freshRecords: FunctionRecord[] = [];

  start(record: FunctionRecord, call: Call): void {
    if (this.#fresh.length === MAX_FRESH) this.#settle();
    this.#fresh.push(call);
    this.#freshRecords.push(record);
    record.running++;
    this.count++;
  }

  end(record: FunctionRecord, call: Call): void {
    record.running--;
    this.count--;
    const fresh = this.#fresh;
    if (fresh.length > 0 && fresh[fresh.length - 1] === call) {
      fresh.pop();
      this.#freshRecords.pop();
      return;
    }
    this.#settle();
    if (this.#listed.delete(call)) record.listed--;
  }

  #settle(): void {
    for (let index = 0; index < this.#fresh.length; index++) {
      const record = this.#freshRecords[index] as FunctionRecord;
      if (this.#listed.size >= MAX_RUNNING || record.listed >= MAX_RUNNING_EACH) continue;
      record.listed++;
      this.#listed.set(this.#fresh[index] as Call, record);
    }
    this.#fresh.length = 0;
    this.#freshRecords.length = 0;
  }

  list(): ReadonlyMap<Call, FunctionRecord> {
    this.#settle();
    return this.#listed;
  }
}
