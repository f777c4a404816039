// What Node can tell about its event loop, for the spans that it has held up.
import { AsyncResource } from 'node:async_hooks';
import { type PerformanceEntry, PerformanceObserver, performance } from 'node:perf_hooks';
import { type Absence, engine, type LoopHost, type Stretch } from '@callsight/otel/internal';
import { after } from '../../support/timers.ts';
import { WITNESS_TICK_MS, wantWitness, witnessCells, witnessedMs } from '../../support/witness.ts';
import type { Library } from '../hooks/library.ts';

/** The pauses for garbage collection that are remembered: the latest so many, of at least this length. */
const PAUSES = { count: 200, leastMs: 10 } as const;
/** The witness is up to a tick behind or ahead, so it can vouch only for a time that is longer than two. */
const UNSURE_MS = WITNESS_TICK_MS + 5;
/** Less than this without CPU is the machine's ordinary sharing of its cores. */
const LEAST_SUSPENDED_MS = 20;

const { cpuUsage } = process;

class NodeLoop implements LoopHost {
  /** Bound, or the timer would keep the context of whichever request first needed it. */
  readonly after: LoopHost['after'] = AsyncResource.bind((ms: number, run: () => void): void => void after(ms, run));
  readonly ticks: Int32Array = witnessCells();
  readonly #timing = performance.nodeTiming;
  readonly #observer = new PerformanceObserver((list) => this.#note(list.getEntries()));
  readonly #pauses: Stretch[] = [];
  #last = { time: 0, idle: 0, cpu: 0, witnessed: 0 };

  start(): void {
    const { supportedEntryTypes } = PerformanceObserver as { supportedEntryTypes?: readonly string[] };
    if (supportedEntryTypes?.includes('gc')) this.#observer.observe({ entryTypes: ['gc'] });
  }

  stop(): void {
    this.#observer.disconnect();
  }

  watch(isOn: boolean): void {
    wantWitness(this.ticks, isOn);
  }

  absence(time: number): Absence {
    const { user, system } = cpuUsage();
    const last = this.#last;
    const next = {
      time,
      idle: this.#timing?.idleTime || 0,
      cpu: (user + system) / 1000,
      witnessed: witnessedMs(this.ticks),
    };
    this.#last = next;
    const idle = next.idle - last.idle;
    const cpu = next.cpu - last.cpu;
    const withoutCpu = time - last.time - idle - cpu;
    const unwitnessed = time - last.time - ((next.witnessed - last.witnessed) | 0);
    if (withoutCpu < LEAST_SUSPENDED_MS) return { idle, suspended: 0 };
    // Work that has had the CPU for most of the time has held the loop for all of it.
    if (withoutCpu < 2 * UNSURE_MS) return { idle, suspended: cpu > withoutCpu ? 0 : withoutCpu };
    return { idle, suspended: unwitnessed < UNSURE_MS ? 0 : Math.min(withoutCpu, unwitnessed + UNSURE_MS) };
  }

  pauses(): readonly Stretch[] {
    this.#note(this.#observer.takeRecords());
    return this.#pauses;
  }

  #note(entries: readonly PerformanceEntry[]): void {
    for (const { startTime: start, duration } of entries) {
      if (duration >= PAUSES.leastMs && this.#pauses.push({ start, end: start + duration }) > PAUSES.count)
        this.#pauses.shift();
    }
  }
}

function watchEventLoop(): () => void {
  const loop = new NodeLoop();
  loop.start();
  engine.watchLoop(loop);
  return () => {
    engine.watchLoop(undefined);
    loop.stop();
  };
}

export const eventLoop: Library = { name: 'event-loop', packages: {}, omits: 'stacks', attach: watchEventLoop };
