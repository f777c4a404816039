import type { Create } from '../contender.ts';
import { withOptions } from './callsight.ts';

export const create: Create = withOptions({ rules: 1000 });
