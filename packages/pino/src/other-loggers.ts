// Hands the lines of pino loggers that callsight was not given to their spans. From 9.10, every copy of pino publishes
// each line that it makes. That cannot change a line, so these get no ids.
import { channel } from 'node:diagnostics_channel';
import { notice, reportFault } from '@callsight/core/internal';
import { isConnected } from './connect.ts';
import { hub } from './hub.ts';
import { lineEvents } from './line-events.ts';
import { hasOtelStream, hasWriteHook, layoutOf, type PinoLogger } from './pino-internals.ts';
import { activeContext, idsIn } from './registered.ts';
import { lineLevels } from './to-record.ts';

interface MadeLine {
  readonly instance: PinoLogger;
  readonly arguments: readonly [fields: unknown, message: unknown, level: number, time: string];
  /** Missing if a serializer has thrown. */
  readonly result?: string;
}

type Take = (made: MadeLine, line: string) => void;

const LINES = channel('tracing:pino_asJson:end');
/** By the table of levels, which a logger's many children inherit. */
const takers = new WeakMap<object, Take>();

function takerFor(logger: PinoLogger): Take {
  // Such a hook is where apps mask secrets, and it runs after the line is published.
  if (hasWriteHook(logger)) {
    notice(
      'write-hook',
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

function onLine(message: unknown): void {
  try {
    const made = message as MadeLine;
    const { instance, result } = made;
    if (result === undefined || hub.sending || isConnected(instance)) return;
    let take = takers.get(instance.levels);
    if (take === undefined) {
      take = takerFor(instance);
      takers.set(instance.levels, take);
    }
    take(made, result);
  } catch (error) {
    reportFault('sending a log line', error);
  }
}

/** pino publishes nothing while nobody listens. */
export function listenToOtherLoggers(isOn: boolean): void {
  LINES.unsubscribe(onLine);
  if (isOn) LINES.subscribe(onLine);
}
