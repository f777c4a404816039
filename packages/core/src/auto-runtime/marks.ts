// Tells whether the running code comes after a certain moment in its own chain of callbacks and `await`s.
import { createStorage, type Storage } from '../runtime/host.ts';

/** The marks `first` to `last`, and before them those of `earlier`. */
interface Run {
  readonly first: number;
  readonly last: number;
  readonly earlier: Run | undefined;
  readonly length: number;
}

/** The most runs of marks that one chain remembers. Forgetting them only makes {@link comesAfter} say no. */
const MAX_RUNS = 64;

let storage: Storage<Run> | undefined;
let latest = 0;

/** Marks the present moment, and returns the mark. */
export function mark(): number {
  storage ??= createStorage();
  const run = storage.getStore();
  const last = ++latest;
  if (run === undefined || run.length >= MAX_RUNS)
    storage.enterWith({ first: last, last, earlier: undefined, length: 1 });
  else if (run.last === last - 1)
    storage.enterWith({ first: run.first, last, earlier: run.earlier, length: run.length });
  else storage.enterWith({ first: last, last, earlier: run, length: run.length + 1 });
  return last;
}

export function comesAfter(marked: number): boolean {
  let run = storage?.getStore();
  while (run !== undefined && run.first > marked) run = run.earlier;
  return run !== undefined && marked <= run.last;
}
