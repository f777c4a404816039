// All state that copies of callsight share in a thread: the ES module build, the CommonJS build, and other installs.

const GLOBAL = Symbol.for('callsight.1');

/**
 * The release before that global kept each value under a key of its own, and looks only there. These are the ones that
 * two versions have to agree on, so that nothing is started twice, logged twice or redacted differently.
 */
const RELEASED_KEYS = {
  core: 'callsight.core.2',
  errorPolicy: 'callsight.error-policy.2',
  traceFailures: 'callsight.trace-failures.1',
  revealedKeys: 'callsight.reveal.1',
  errorLoggers: 'callsight.error-loggers.1',
  logHub: 'callsight.pino.1',
  loggerConnections: 'callsight.pino.connections.1',
  lastLogLine: 'callsight.pino.line.1',
  caches: 'callsight.policies.caches.1',
  deadlines: 'callsight.policies.deadlines.1',
  patternHooks: 'callsight.auto.1',
  running: 'callsight.node.1',
  redacting: 'callsight.node.redacting.1',
  instrumentations: 'callsight.instrumentations.2',
  importHook: 'callsight.import-hook.1',
} as const;

/** A value whose shape changes takes a new name. An engine's is that of its build. */
type SharedName =
  | keyof typeof RELEASED_KEYS
  | 'fields'
  | 'firstFailures'
  | 'countingCursor'
  | 'layeredFrame'
  | 'patternSample'
  | 'shortNames'
  | 'sources'
  | 'switches'
  | 'rewrittenFiles'
  | 'processListeners'
  | 'steppingCalls'
  | 'waitingCalls'
  | 'watchedStreams'
  | 'streamChecks'
  | 'engines'
  | `engine.${string}`
  | 'providerSinks'
  | 'stdout'
  | 'handedDown'
  | 'routings'
  | 'loadedEarly'
  | 'forceFlush';

/** Where a hardened runtime has frozen the global object, each copy keeps its own value. */
function onGlobal<T>(key: symbol, create: () => T): T {
  if (Object.hasOwn(globalThis, key)) return Reflect.get(globalThis, key);
  const value = create();
  Reflect.defineProperty(globalThis, key, { value, configurable: true });
  return value;
}

const values = onGlobal(GLOBAL, () => new Map<SharedName, unknown>());

/** The thread's one value of this name, which the first copy to ask creates. */
export function shared<T>(name: SharedName, create: () => T): T {
  if (!values.has(name)) {
    const released = (RELEASED_KEYS as Partial<Record<SharedName, string>>)[name];
    values.set(name, released === undefined ? create() : onGlobal(Symbol.for(released), create));
  }
  return values.get(name) as T;
}
