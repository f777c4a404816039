import type { CallReport } from './reporter.ts';
import { FunctionTable } from './table.ts';
import { drawTrace, type LogLine } from './trees.ts';

interface Gathered {
  calls: CallReport[];
  logs: LogLine[];
  timer?: NodeJS.Timeout;
}

/** Reports and log lines come over different pipes, so a trace is printed a moment after its root has ended. */
const SETTLE_MS = 150;

/** Gathers what the services report, and prints it trace by trace. */
export class Screen {
  readonly #table = new FunctionTable();
  readonly #traces = new Map<string, Gathered>();

  addCall(call: CallReport): void {
    this.#table.add(call);
    const trace = this.#gathered(call.traceId);
    trace.calls.push(call);
    if (call.service === 'storefront' && call.parentId === undefined)
      trace.timer ??= setTimeout(() => this.#print(call.traceId), SETTLE_MS);
  }

  addLog(text: string): void {
    const line: LogLine = text.startsWith('{') ? JSON.parse(text) : { level: 30, msg: text };
    if (line.trace_id) this.#gathered(line.trace_id).logs.push(line);
    else console.log(line.msg);
  }

  printTable(): void {
    console.log(this.#table.draw());
  }

  /** Prints the traces that have ended, and the table. */
  finish(): void {
    for (const [traceId, { timer }] of this.#traces) if (timer) this.#print(traceId);
    this.printTable();
  }

  #gathered(traceId: string): Gathered {
    const trace = this.#traces.get(traceId) ?? { calls: [], logs: [] };
    this.#traces.set(traceId, trace);
    return trace;
  }

  #print(traceId: string): void {
    const { calls, logs, timer } = this.#gathered(traceId);
    clearTimeout(timer);
    this.#traces.delete(traceId);
    console.log(drawTrace(calls, logs));
  }
}
