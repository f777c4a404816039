// Finds the pino loggers that callsight was not given. From 9.10, every copy of pino publishes each line that it makes,
// also inside a bundle. That cannot change a line, so a logger is connected when its first line is seen.
import { channel } from 'node:diagnostics_channel';
import { notice, reportFault } from '@callsight/core/internal';
import { connect, createInterceptor, isConnected } from './connect.ts';
import { hub } from './hub.ts';
import { lineEvents } from './line-events.ts';
import {
  beforeNextWrite,
  hasWriteHook,
  isIntercepting,
  layoutOf,
  type MadeLine,
  type PinoLogger,
  publishLines,
  rootOf,
} from './pino-internals.ts';
import { hasOtelStream } from './pino-streams.ts';
import { activeContext, idsIn } from './registered.ts';
import { lineLevels } from './to-record.ts';

type Take = (made: MadeLine, line: string) => void;

const STARTS = channel('tracing:pino_asJson:start');
const ENDS = channel('tracing:pino_asJson:end');

const wanted = { connections: false, events: false };
/** Told apart as they begin, since a serializer that logs may have the logger connected before they end. */
const unconnected = new WeakSet<MadeLine>();
/** Held weakly, since an app may make a logger for each job. */
const connected = new Set<WeakRef<PinoLogger>>();
const collected = new FinalizationRegistry<WeakRef<PinoLogger>>((logger) => connected.delete(logger));
/** Nothing for a logger that cannot be connected. */
const disconnects = new WeakMap<PinoLogger, (() => void) | undefined>();
/** By the table of levels, which a logger's many children inherit. */
const takers = new WeakMap<object, Take>();

/** For a logger that is not connected, whose lines stay as they are and go only to their spans. */
function takerFor(logger: PinoLogger): Take {
  // Such a hook is where apps mask secrets, and it runs after the line is published.
  if (hasWriteHook(logger)) {
    notice(
      'pino-write-hook',
      'a pino logger has a streamWrite hook, so logEvents leaves its lines out. To take them in, pass that logger to logCalls() of callsight/pino',
    );
    return () => {};
  }
  const layout = layoutOf(logger);
  const [levelOf, toSpan] = [lineLevels(layout), lineEvents(layout, hasOtelStream(logger))];
  return ({ instance, arguments: { 2: level, 3: time } }, line) => {
    const context = activeContext();
    toSpan(
      line,
      { level: levelOf(instance, level), time, traceId: idsIn(context)?.traceId, call: hub.callLine },
      context,
    );
  };
}

function takeEvent(made: MadeLine, line: string): void {
  const { instance } = made;
  let take = takers.get(instance.levels);
  if (take === undefined) {
    take = takerFor(instance);
    takers.set(instance.levels, take);
  }
  take(made, line);
}

/** Says whether `root` is connected now. */
function connectOnce(root: PinoLogger): boolean {
  if (!disconnects.has(root)) {
    // First, so that a proxy which throws is asked only once.
    disconnects.set(root, undefined);
    disconnects.set(root, connect(root, layoutOf(root), false));
    const reference = new WeakRef(root);
    connected.add(reference);
    collected.register(root, reference);
  }
  return disconnects.get(root) !== undefined;
}

/** The line that has given its logger away is made already, so it is caught on its way to the stream. */
function takeFirstLine(root: PinoLogger, { instance, arguments: { 2: level, 3: time } }: MadeLine, line: string): void {
  const interceptor = createInterceptor(root, layoutOf(root));
  const isCaught = beforeNextWrite(instance, (written) => {
    const [final, finished] = interceptor(instance, written, level, time);
    finished(final);
    return final;
  });
  if (!isCaught && !hasWriteHook(root)) interceptor(instance, line, level, time)[1](line);
}

function onStart(message: unknown): void {
  try {
    const made = message as MadeLine;
    if (!isIntercepting(made.instance) && !isConnected(made.instance)) unconnected.add(made);
  } catch (error) {
    reportFault('sending a log line', error);
  }
}

function onEnd(message: unknown): void {
  try {
    const made = message as MadeLine;
    if (!unconnected.has(made) || made.result === undefined) return;
    const root = wanted.connections ? rootOf(made.instance) : undefined;
    if (root !== undefined && connectOnce(root)) takeFirstLine(root, made, made.result);
    else if (wanted.events && !hub.sending) takeEvent(made, made.result);
  } catch (error) {
    reportFault('sending a log line', error);
  }
}

/** pino publishes nothing while nobody listens. */
function listen(): void {
  STARTS.unsubscribe(onStart);
  ENDS.unsubscribe(onEnd);
  if (!wanted.connections && !wanted.events) return;
  STARTS.subscribe(onStart);
  ENDS.subscribe(onEnd);
}

/** Has the lines of loggers that are not connected go to their spans all the same. */
export function listenToOtherLoggers(isOn: boolean): void {
  wanted.events = isOn;
  listen();
}

/** Connects each pino logger as it writes, and returns the way back. `old` has the prototype of each copy before 9.10. */
export function connectOtherLoggers(old: readonly object[]): () => void {
  const restores = old.map((prototype) => publishLines(prototype, onStart, onEnd));
  wanted.connections = true;
  listen();
  return () => {
    wanted.connections = false;
    listen();
    for (const restore of restores.reverse()) restore?.();
    for (const root of [...connected].flatMap((reference) => reference.deref() ?? [])) {
      disconnects.get(root)?.();
      disconnects.delete(root);
    }
    connected.clear();
  };
}
