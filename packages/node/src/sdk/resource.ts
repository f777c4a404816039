import { randomUUID } from 'node:crypto';
import { hostname, networkInterfaces } from 'node:os';
import { isMainThread, threadId } from 'node:worker_threads';
import { attempt } from '@callsight/core/internal';
import {
  defaultResource,
  detectResources,
  osDetector,
  type Resource,
  resourceFromAttributes,
} from '@opentelemetry/resources';
import type { Settings } from '../config/model/settings.ts';
import { containerId } from '../host/container.ts';
import { withRevision } from '../source/revision.ts';

/** An address of this host, from the list of its interfaces. Loopback and link-local ones are alike on every host. */
function ownAddress(): string | undefined {
  const addresses = Object.values(networkInterfaces())
    .flatMap((list) => list ?? [])
    .filter(({ internal, address }) => !internal && !/^(169\.254\.|fe80:)/i.test(address));
  return (addresses.find(({ family }) => family === 'IPv4') ?? addresses[0])?.address;
}

/**
 * Says which service and process this is. The SDK's own process detector is left out because it records the command
 * line, and its host detector because it answers later, and an exit cannot wait.
 */
export function createResource({ serviceName, serviceVersion, sdk }: Settings): Resource {
  const instance = randomUUID();
  // A sandbox, such as Deno's without `--allow-sys`, may refuse to say.
  const host = attempt(hostname);
  const container = containerId();
  const runtime = ['bun', 'deno'].find((name) => process.versions[name]);
  const detected = resourceFromAttributes({
    'service.instance.id': instance,
    ...(host && { 'host.name': host }),
    // Jaeger warns of clock skew between any two spans whose `ip` is missing or differs. It only compares the text.
    ip: attempt(ownAddress) ?? (host || instance),
    ...(container && { 'container.id': container }),
    'process.pid': process.pid,
    'process.runtime.name': runtime ?? 'nodejs',
    'process.runtime.version': process.versions[runtime ?? 'node'],
    ...(!isMainThread && { 'thread.id': threadId }),
  });
  const given = resourceFromAttributes({
    ...withRevision(sdk.resourceAttributes),
    'service.name': serviceName,
    ...(serviceVersion !== undefined && { 'service.version': serviceVersion }),
  });
  return defaultResource()
    .merge(detected)
    .merge(detectResources({ detectors: [osDetector] }))
    .merge(given);
}
