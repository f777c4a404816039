// The entry of the thread that talks to Redis.
import { Redis, type RedisOptions } from 'ioredis';
import { connectToApp } from '../support/helper-thread.ts';

export interface RedisThreadData {
  readonly url: string;
  /** The bytes of the messages that the app's thread has yet to read. */
  readonly backlog: Int32Array;
}

/** What the server says of itself. Both are false for one that does not say. */
export interface Server {
  /** A replica outside a cluster takes messages, and passes none to its primary or to other replicas. */
  readonly isReplica: boolean;
  /** A node of a cluster counts only its own subscribers. */
  readonly isCluster: boolean;
}

export type RedisReply =
  | { readonly type: 'up' }
  | { readonly type: 'down'; readonly cause: string }
  | ({ readonly type: 'server' } & Server)
  | { readonly type: 'published'; readonly id: number; readonly fault?: string; readonly receivers?: number }
  /** `skipped` messages came before this one, while the app's thread was too far behind. */
  | { readonly type: 'message'; readonly text: string; readonly cost: number; readonly skipped: number };

const DEFAULT_CHANNEL = 'callsight';
const TIMEOUT_MS = 3000;
const PING_MS = 5000;
const RETRY_MS = 500;
const REPLICA_RETRY_MS = 60_000;
const MAX_BACKLOG = 4 * 2 ** 20;
/** Longer than any real message, so that what is cut to this length is still known to be malformed. */
const MAX_TEXT = 2 ** 17;

const { data, port, reply } = connectToApp<RedisThreadData, RedisReply>();
const { url, backlog } = data;
const address = new URL(url);
const channel = address.searchParams.get('channel') ?? DEFAULT_CHANNEL;
const [username, password] = [address.username, address.password].map(decodeURIComponent) as [string, string];
const host = address.hostname.replace(/^\[|\]$/g, '');

function causeOf(error: unknown): string {
  const { message, code } = error as NodeJS.ErrnoException;
  // A server may quote the command that it refuses, and cut the quote short.
  const text = String(message || code).replace(/,? with args beginning.*/s, '');
  return (password ? text.replaceAll(password, '[redacted]') : text).slice(0, 200);
}

const options = {
  host,
  port: Number(address.port || 6379),
  ...(password && { password }),
  // A user with `nopass` takes any password, an empty one too.
  ...(username && { username, password }),
  // Hosted servers choose their certificate by name, which may not be an IP address.
  ...(address.protocol === 'rediss:' && { tls: /^[\d.]+$|:/.test(host) ? {} : { servername: host } }),
  // Nothing but AUTH, SUBSCRIBE, PUBLISH and PING, which every server has and an ACL can list, and HELLO, which none can deny.
  protocol: 2,
  enableReadyCheck: false,
  disableClientInfo: true,
  // What waits for the server waits in the app's thread, where it has a bound.
  enableOfflineQueue: false,
  autoResendUnfulfilledCommands: false,
  autoResubscribe: false,
  maxRetriesPerRequest: 0,
  connectTimeout: TIMEOUT_MS,
  commandTimeout: TIMEOUT_MS,
  retryStrategy: (): number => RETRY_MS * (0.5 + Math.random()),
} satisfies RedisOptions;

const publisher = new Redis(options);
const subscriber = new Redis(options);
const ready = new Set<Redis>();
let state: 'starting' | 'up' | 'down' = 'starting';

function up(client: Redis): void {
  if (ready.add(client).size < 2 || state === 'up') return;
  state = 'up';
  reply({ type: 'up' });
}

function down(client: Redis, cause: string): void {
  ready.delete(client);
  if (state !== 'down') reply({ type: 'down', cause });
  state = 'down';
}

/** A connection that is open and says nothing would never be noticed otherwise. */
function reconnect(client: Redis, error: unknown): void {
  down(client, causeOf(error));
  if (client.status === 'ready') client.disconnect(true);
}

let server: Server = { isReplica: false, isCluster: false };

/** Asked with each ping, since a failover can demote the server under a connection that stays open. */
async function askServer(): Promise<void> {
  const fields = (await publisher.call('HELLO', '2').catch(() => [])) as unknown[];
  const field = (name: string): unknown => (fields.includes(name) ? fields[fields.indexOf(name) + 1] : undefined);
  const isCluster = field('mode') === 'cluster';
  const isReplica = !isCluster && field('role') === 'replica';
  if (fields.length === 0 || (isReplica === server.isReplica && isCluster === server.isCluster)) return;
  server = { isReplica, isCluster };
  reply({ type: 'server', ...server });
}

function ping(client: Redis): Promise<unknown> {
  return client === publisher ? Promise.all([client.ping(), askServer()]) : client.ping();
}

// After a failover, the server's name may have come to mean the new primary.
setInterval(() => server.isReplica && ready.has(publisher) && publisher.disconnect(true), REPLICA_RETRY_MS);

for (const client of [publisher, subscriber]) {
  client.on('error', (error) => down(client, causeOf(error)));
  client.on('close', () => down(client, 'the connection closed'));
  client.on('ready', () => {
    (client === subscriber ? client.subscribe(channel) : ping(client)).then(
      () => up(client),
      (error) => reconnect(client, error),
    );
  });
  setInterval(() => {
    if (ready.has(client)) ping(client).catch((error) => reconnect(client, error));
  }, PING_MS);
}

let skipped = 0;
subscriber.on('message', (_channel: string, whole: string) => {
  if (Atomics.load(backlog, 0) > MAX_BACKLOG) {
    skipped++;
    return;
  }
  const text = whole.slice(0, MAX_TEXT);
  const cost = text.length + 200;
  Atomics.add(backlog, 0, cost);
  reply({ type: 'message', text, cost, skipped });
  skipped = 0;
});

port.on('message', ({ id, text }: { id: number; text: string }) => {
  publisher.publish(channel, text).then(
    (receivers) => reply({ type: 'published', id, receivers }),
    (error) => reply({ type: 'published', id, fault: causeOf(error) }),
  );
});
