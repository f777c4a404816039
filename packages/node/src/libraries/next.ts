import type { Attributes, Context } from '@opentelemetry/api';
import { requestMetadata } from '../http/server/routing.ts';

/** Next.js gives the server span its route only after the response has closed, but has it on earlier spans of its own. */
export function reportNextRoute({ 'next.route': route }: Attributes, parent: Context): void {
  const metadata = typeof route === 'string' ? requestMetadata(parent) : undefined;
  if (metadata !== undefined) metadata.route = route as string;
}
