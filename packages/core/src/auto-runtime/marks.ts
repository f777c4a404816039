// Tells whether the running code comes after a certain moment in its own chain of callbacks and `await`s.
import { type ContextSwitch, switchFor } from '../runtime/context-switch.ts';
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
let way: ContextSwitch | undefined;
let latest = 0;

function withMark(run: Run | undefined, last: number): Run {
  if (run === undefined || run.length >= MAX_RUNS) return { first: last, last, earlier: undefined, length: 1 };
  if (run.last === last - 1) return { first: run.first, last, earlier: run.earlier, length: run.length };
  return { first: last, last, earlier: run, length: run.length + 1 };
}

/** Marks the present moment, and returns the mark. */
export function mark(): number {
  storage ??= createStorage();
  const run = storage.getStore();
  const last = ++latest;
  way ??= switchFor(storage);
  if (way === undefined) storage.enterWith(withMark(run, last));
  else way.enter(withMark(run, last));
  return last;
}

export function comesAfter(marked: number): boolean {
  let run = storage?.getStore();
  while (run !== undefined && run.first > marked) run = run.earlier;
  return run !== undefined && marked <= run.last;
}
