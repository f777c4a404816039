export interface WrapOptions {
  /** Each call writes a line and a log record. */
  log?: boolean;
  /** The span's attributes, from the call's first argument. */
  attributes?: ((first: never) => Record<string, string | number | boolean>) | undefined;
}

/** One library, set up to export to the receiver. */
export interface Contender {
  wrap<F extends (...args: never[]) => unknown>(name: string, fn: F, options?: WrapOptions): F;
  flush(): Promise<unknown>;
  /** What callsight's ring takes now. */
  heldBytes?: (() => number) | undefined;
}

export type Library = 'http' | 'undici' | 'express' | 'pg' | 'redis';

export interface SetUp {
  /** The share of traces to sample, or `undefined` to leave the library's SDK unregistered. */
  ratio: number | undefined;
  endpoint: string;
  /** The libraries that are traced too. callsight finds them itself, unless there are none. */
  libraries: readonly Library[];
  /** Default: JSON. */
  protobuf?: boolean | undefined;
}

export type Create = (setUp: SetUp) => Promise<Contender>;

export const OURS: readonly string[] = ['bare', 'baseline', 'callsight'];
/** With `args: 'on-error'` on every function too. */
export const WITH_CAPTURE: readonly string[] = [...OURS, 'on-error'];
/** With all that explains a slow request, and without. */
export const WHY_SLOW: readonly string[] = ['bare', 'base', 'why-slow'];
export const PEERS: readonly string[] = ['nestjs-otel', 'autotel', 'sentry', 'dd-trace'];

export async function loadContender(name: string, setUp: SetUp): Promise<Contender> {
  const { create } = (await import(`${PEERS.includes(name) ? '../peers' : './contenders'}/${name}.ts`)) as {
    create: Create;
  };
  return create(setUp);
}

export function isAsync(fn: object): boolean {
  return fn.constructor.name === 'AsyncFunction';
}
