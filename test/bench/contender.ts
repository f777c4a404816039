/** One library, set up to export to the receiver. */
export interface Contender {
  wrap<F extends (...args: never[]) => unknown>(name: string, fn: F, options?: { log?: boolean }): F;
  flush(): Promise<unknown>;
}

export interface SetUp {
  /** The share of traces to sample, or `undefined` to leave the library's SDK unregistered. */
  ratio: number | undefined;
  endpoint: string;
  /** Whether HTTP servers are traced too. */
  http: boolean;
}

export type Create = (setUp: SetUp) => Promise<Contender>;

export const OURS: readonly string[] = ['bare', 'baseline', 'callsight'];
export const PEERS: readonly string[] = ['nestjs-otel', 'autotel', 'sentry', 'dd-trace'];

export async function loadContender(name: string, setUp: SetUp): Promise<Contender> {
  const { create } = (await import(`./${PEERS.includes(name) ? 'peers' : 'contenders'}/${name}.ts`)) as {
    create: Create;
  };
  return create(setUp);
}

export function isAsync(fn: object): boolean {
  return fn.constructor.name === 'AsyncFunction';
}
