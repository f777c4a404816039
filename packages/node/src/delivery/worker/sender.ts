import type { Signal } from '../../config/model/settings.ts';
import { createHttpTransport } from './http-transport.ts';
import type { Reply, Request, SenderSettings } from './messages.ts';
import { RetryingExporter } from './retrying-exporter.ts';
import type { CreateTransport, Route } from './transport.ts';

export interface Sender {
  handle(request: Request): void;
  close(): void;
}

/** An exporter for each signal, driven by messages so that it can live on a thread of its own. */
export function createSender(
  { routes, queueSize }: SenderSettings,
  reply: (reply: Reply) => void,
  createGrpcTransport: CreateTransport | undefined,
): Sender {
  const exporters = new Map<Signal, RetryingExporter>();
  for (const [signal, route] of Object.entries(routes) as [Signal, Route][]) {
    const transport =
      route.protocol === 'grpc'
        ? (createGrpcTransport as CreateTransport)(signal, route)
        : createHttpTransport(signal, route, () => reply({ type: 'exporter-changed' }));
    const exporter: RetryingExporter = new RetryingExporter(
      signal,
      route,
      transport,
      (trouble) => {
        const { tally, tooLarge, isPaused } = exporter;
        reply({ type: 'tally', signal, tally, trouble, tooLarge, isPaused });
      },
      queueSize[signal],
    );
    exporters.set(signal, exporter);
  }
  return {
    handle(request): void {
      if (request.type === 'batch') {
        exporters.get(request.signal)?.add(request.batch);
        return;
      }
      const flushes = [...exporters.values()].map((exporter) => exporter.flush(request.timeoutMs));
      void Promise.all(flushes).then(() => reply({ type: 'flushed', id: request.id }));
    },
    close(): void {
      for (const exporter of exporters.values()) exporter.close();
    },
  };
}
