import { checkKeys, optionError } from '@callsight/core/internal';

/** Where the dashboard listens. */
export interface DashboardOptions {
  /** 0 picks a free port. Default: 4320. */
  port?: number | undefined;
  /** Default: `127.0.0.1`. */
  host?: string | undefined;
  /** The address of Jaeger's own pages, for links to traces. Default: `http://localhost:16686`. */
  jaegerUrl?: string | undefined;
}

export interface Settings {
  readonly port: number;
  /** An IPv6 address has no brackets. */
  readonly host: string;
  /** Without credentials, query or trailing slash. */
  readonly jaegerUrl: string;
}

export function parseOptions(options: DashboardOptions): Settings {
  checkKeys('dashboard', options as unknown, ['port', 'host', 'jaegerUrl']);
  const { port = 4320, host = '127.0.0.1', jaegerUrl = 'http://localhost:16686' } = options;
  if (!Number.isInteger(port) || port < 0 || port > 65_535) {
    throw optionError('dashboard.port', port, 'a whole number from 0 to 65535');
  }
  if (typeof host !== 'string' || !/^(?:[\w.-]+|\[?[\da-f]*:[\da-f]*:[\da-f:.]*]?)$/i.test(host)) {
    throw optionError('dashboard.host', host, 'a host name or an IP address without a port, such as "127.0.0.1"');
  }
  const jaeger = typeof jaegerUrl === 'string' && URL.canParse(jaegerUrl) ? new URL(jaegerUrl) : undefined;
  if (jaeger?.protocol !== 'http:' && jaeger?.protocol !== 'https:') {
    throw optionError('dashboard.jaegerUrl', jaegerUrl, 'an http or https address, such as "http://localhost:16686"');
  }
  return {
    port,
    host: host.replace(/[[\]]/g, '').toLowerCase(),
    jaegerUrl: jaeger.origin + jaeger.pathname.replace(/\/+$/, ''),
  };
}
