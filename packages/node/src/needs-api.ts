// Loads before the SDK, which under an older API fails with an error that names neither the cause nor the cure.
import { logs } from '@opentelemetry/api';
import { OLD_API } from './old-api.ts';

if (logs === undefined) throw new Error(`callsight: ${OLD_API}`);
