// A thread that is blocked without using the CPU, as in `execSync`, looks to itself just like a process that was
// suspended. The sending thread can tell them apart, since it goes on in the first case. It counts the time that it sees pass.
import { now } from '@callsight/core/internal';

const [TICKS, TICKS_WANTED, AWAKE_MS] = [0, 1, 2];
/** Each tick wakes a thread, which on a virtual machine takes a tenth of a millisecond. */
export const WITNESS_TICK_MS = 50;
/** A tick that comes later than this has slept through something. */
const LATE_MS = WITNESS_TICK_MS + 25;

/** Two minutes. A thread of a pool blocks for good between its tasks, and cannot say that it needs no witness. */
const MAX_TICKS = 2400;

type WaitAsync = (cells: Int32Array, index: number, value: number) => { value: unknown };

let ownCells: Int32Array | undefined;

/** The memory that the two threads share, which the app's side hands to each sending thread. Its first cell counts the ticks. */
export function witnessCells(): Int32Array {
  ownCells ??= new Int32Array(new SharedArrayBuffer(12));
  return ownCells;
}

export function wantWitness(cells: Int32Array, isWanted: boolean): void {
  Atomics.store(cells, TICKS_WANTED, isWanted ? MAX_TICKS : 0);
  if (isWanted) Atomics.notify(cells, TICKS_WANTED);
}

/** Milliseconds, in 32 bits that wrap around. */
export function witnessedMs(cells: Int32Array): number {
  return Atomics.load(cells, AWAKE_MS);
}

/** Runs on the sending thread, which sleeps while it is not wanted. */
export async function bearWitness(cells: Int32Array): Promise<void> {
  const { waitAsync } = Atomics as unknown as { waitAsync?: WaitAsync };
  while (waitAsync !== undefined) {
    await waitAsync(cells, TICKS_WANTED, 0).value;
    const before = Math.round(now());
    await new Promise((resolve) => setTimeout(resolve, WITNESS_TICK_MS));
    const passed = Math.round(now()) - before;
    Atomics.add(cells, TICKS, 1);
    if (passed <= LATE_MS) Atomics.add(cells, AWAKE_MS, passed);
    const left = Atomics.load(cells, TICKS_WANTED);
    if (left > 0) Atomics.compareExchange(cells, TICKS_WANTED, left, left - 1);
  }
}
