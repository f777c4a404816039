import { once } from 'node:events';
import { connect } from 'node:net';
import { OURS } from './contender.ts';
import { median, messageFrom, printTable, spawnScript } from './harness.ts';

const CONNECTIONS = 16;
const REQUEST = 'GET /order HTTP/1.1\r\nHost: bench\r\n\r\n';
/** Twenty calls and the server span. */
const SPANS_PER_REQUEST = 21;

/** Keeps one request in flight on each connection, and returns the latencies. Raw sockets leave the cores to the service. */
async function load(port: number, milliseconds: number): Promise<number[]> {
  const latencies: number[] = [];
  const until = performance.now() + milliseconds;
  const client = (): Promise<unknown> => {
    let sent = performance.now();
    const socket = connect({ port, host: '127.0.0.1', noDelay: true }).on('data', (chunk: Buffer) => {
      // The body is a JSON list.
      if (chunk.at(-1) !== 0x5d) return;
      const time = performance.now();
      latencies.push(time - sent);
      sent = time;
      if (time < until) socket.write(REQUEST);
      else socket.end();
    });
    socket.write(REQUEST);
    return once(socket, 'close');
  };
  await Promise.all(Array.from({ length: CONNECTIONS }, client));
  return latencies.sort((a, b) => a - b);
}

async function measure(name: string, ratio: number, endpoint: string): Promise<number[]> {
  const service = spawnScript('http-service.ts', [name, endpoint, String(ratio)]);
  const port = await messageFrom<number>(service);
  const warmUp = await load(port, 1500);
  const latencies = await load(port, 3000);
  service.send('stop');
  const peak = await messageFrom<number>(service);
  await once(service, 'close');
  const { spans } = (await (await fetch(`${endpoint}/counts`)).json()) as { spans: number };
  const due = (warmUp.length + latencies.length) * SPANS_PER_REQUEST * ratio;
  return [latencies.length / 3, latencies[Math.floor(latencies.length * 0.99)] as number, peak, (100 * spans) / due];
}

/** Throughput, latency and memory of a real service under full load. */
export async function compareServices(rounds: number, endpoint: string): Promise<void> {
  const runs = [0.01, 1].flatMap((ratio) =>
    OURS.filter((name) => name !== 'bare' || ratio < 1).map((name) => ({ name, ratio, results: [] as number[][] })),
  );
  for (let round = 0; round < rounds; round++)
    for (const run of runs) run.results.push(await measure(run.name, run.ratio, endpoint));
  const rows = runs.map(({ name, ratio, results }) => [
    name === 'bare' ? name : `${name}, ${ratio * 100}%`,
    ...[0, 1, 0, 0].map((digits, column) => median(results.map((result) => result[column] as number)).toFixed(digits)),
  ]);
  printTable(
    `An HTTP service, ${CONNECTIONS} connections`,
    ['contender', 'requests/s', 'p99 ms', 'peak MB', '% of due spans arrived'],
    rows,
  );
}
