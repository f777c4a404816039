// Several versions of callsight in one process. Each build has an engine of its own, since an engine's insides change
// from build to build. One of them is active, and gets the calls of all through core's public `Observer`.
import { notice, observerEpoch, shared } from '@callsight/core/internal';
import type { Context } from '@opentelemetry/api';
import { SPAN_KEY } from '../support/globals.ts';

/** All that one build asks of another's engine. It may gain optional members, and must lose none. */
export interface Peer {
  activeContext(): Context;
  keep(): void;
  /** Whether `start()` is using it. */
  readonly owned: boolean;
}

/** What is used here of the engine that builds before this file existed keep under {@link UNVERSIONED}. */
interface UnversionedEngine {
  connect(): boolean;
  activeContext(): Context;
  setRules(sources: object): void;
  readonly owned: boolean;
  readonly hasProcessor: boolean;
  readonly rules: { readonly ruleSet: { readonly sources: { settings: { default?: object; rules: object[] } } } };
  readonly placer: { nodeOf(span: unknown): unknown };
  readonly tailSampler: { readonly sink: unknown; keep(node: unknown, reason: 'manual'): void };
}

const UNVERSIONED = Symbol.for('callsight.otel.2');

const engines = shared('engines', () => ({ active: undefined as Peer | undefined, hasAdopted: false }));

function tell(): void {
  notice(
    'two-versions',
    'two versions of callsight are loaded. The one that was started handles the calls of both, but a function has only the fixes of the version that wraps it. "npm ls callsight" shows what brings each',
  );
}

/** That engine knows of no other, so its methods are overridden to make it take turns. */
function adopt(old: UnversionedEngine): void {
  engines.hasAdopted = true;
  tell();
  const { placer, tailSampler } = old;
  const [connect, activeContext, setRules] = [
    old.connect.bind(old),
    old.activeContext.bind(old),
    old.setRules.bind(old),
  ];
  const nodeOf = placer.nodeOf.bind(placer);
  const peer: Peer = {
    activeContext,
    keep(): void {
      const node = nodeOf(activeContext().getValue(SPAN_KEY));
      if (node !== undefined && tailSampler.sink !== undefined) tailSampler.keep(node, 'manual');
    },
    get owned(): boolean {
      return old.owned;
    },
  };
  const { settings } = old.rules.ruleSet.sources;
  if (old.owned || old.hasProcessor || settings.default !== undefined || settings.rules.length > 0) activate(peer);
  old.connect = (): boolean => engines.active === peer && connect();
  old.activeContext = (): Context => (engines.active ?? peer).activeContext();
  // Both `start()` and `createSampling()` come through here.
  old.setRules = (sources): void => {
    activate(peer);
    setRules(sources);
  };
  // While it is not active, only its `keep()` asks this.
  placer.nodeOf = (span): unknown => (engines.active === peer ? nodeOf(span) : engines.active?.keep());
}

let lookedAt = -1;

/** The engine that handles calls. All that shows of an old build's loading is that it adds an observer. */
export function activeEngine(): Peer {
  if (lookedAt !== observerEpoch()) {
    const old = (globalThis as { [UNVERSIONED]?: UnversionedEngine })[UNVERSIONED];
    lookedAt = observerEpoch();
    if (old !== undefined && !engines.hasAdopted) adopt(old);
  }
  return engines.active as Peer;
}

/** The first engine to load is active, until another is started or given rules. */
export function addEngine(engine: Peer): void {
  if (engines.active !== undefined) tell();
  engines.active ??= engine;
  activeEngine();
}

/** Makes `engine` the active one, unless `start()` is using another. */
export function activate(engine: Peer): void {
  if (!activeEngine().owned) engines.active = engine;
}
