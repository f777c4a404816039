import type { Failure } from '@callsight/core';
import type { Retained } from '../spans/local-trace.ts';
import type { Kept, SpanNode, Trace } from '../spans/span-node.ts';
import { HeldCalls } from './held-calls.ts';
import type { StoredPart } from './ring/stored-part.ts';

/** How a node failed: the `Failure` of a call, or the `error.type` of a span whose status is Error. */
export type Cause = Failure | string;

/** A failure that counts only if `unit`, its request or job, fails too. */
export interface DeferredFailure {
  readonly unit: SpanNode;
  readonly node: SpanNode;
  readonly cause: Cause;
}

/** A rescue that processes have told each other of. */
export interface SharedRescue {
  readonly reason: Kept;
  /** The process that it came from, unless it is this one's. */
  readonly from: string | undefined;
}

/** All that retention knows of one trace. */
export class TraceEntry implements Retained {
  declare readonly trace: Trace;
  declare readonly held: HeldCalls;
  /** How many calls have been held and not exported, less those that `callsight.cut` has reported. */
  declare missing: number;
  /** How many held calls were let go when nothing was running any more. */
  declare trimmed: number;
  /** Whether it has had a call that may be folded, and how many of those it has held since it last folded them. */
  declare hasFoldable: boolean;
  declare unfolded: number;
  /** Whether spans of it wait to be told what has held the event loop. */
  declare awaitsBlame: boolean;
  /** How many spans it has exported. */
  declare spans: number;
  /** Set once some of its calls have gone into the ring. */
  declare stored: StoredPart | undefined;
  declare sharedRescue: SharedRescue | undefined;
  /** Whether an uncaught error came from it, which puts it first in line at the exit. */
  declare crashed: boolean;
  /** Whether a failure in this process has rescued it. */
  declare isRescuedForError: boolean;
  /** Oldest first. */
  declare deferred: DeferredFailure[] | undefined;
  /** The ends of its list of running nodes, and its neighbours in the list of traces in which something runs. */
  declare oldestNode: SpanNode | undefined;
  declare newestNode: SpanNode | undefined;
  declare older: TraceEntry | undefined;
  declare newer: TraceEntry | undefined;
  /** Its key in the index of those traces, if it is in there. */
  declare key: number | undefined;

  private constructor(trace: Trace) {
    this.trace = trace;
    this.held = new HeldCalls();
    this.missing = 0;
    this.trimmed = 0;
    this.hasFoldable = false;
    this.unfolded = 0;
    this.awaitsBlame = false;
    this.spans = 0;
    this.stored = undefined;
    this.sharedRescue = undefined;
    this.crashed = false;
    this.isRescuedForError = false;
    this.deferred = undefined;
    this.oldestNode = undefined;
    this.newestNode = undefined;
    this.older = undefined;
    this.newer = undefined;
    this.key = undefined;
  }

  static of(trace: Trace): TraceEntry {
    trace.retained ??= new TraceEntry(trace);
    return trace.retained as TraceEntry;
  }

  spanIdOf(node: { readonly serial: number; readonly selection: string }): string | undefined {
    return this.stored?.idOf(node);
  }

  /** Oldest first. */
  runningNodes(): SpanNode[] {
    const nodes: SpanNode[] = [];
    for (let node = this.oldestNode; node !== undefined; node = node.newer) nodes.push(node);
    return nodes;
  }
}
