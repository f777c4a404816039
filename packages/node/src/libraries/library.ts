import type { Instrumentation, InstrumentationModuleDefinition } from '@opentelemetry/instrumentation';
import type { AppPackages } from './app-packages.ts';

/** What callsight switches on and off: an OpenTelemetry instrumentation, or one of its own that needs no providers. */
export type Switchable = Instrumentation | Pick<Instrumentation, 'enable' | 'disable'>;

/** A library that callsight can instrument. */
export interface Library {
  /** What `disabledInstrumentations` calls it. With the usual prefix, it is the name of its official instrumentation. */
  readonly name: string;
  /** The app has the library if it has any of these. Without any, the library is part of Node. */
  readonly packages?: readonly string[];
  /** By package, the versions that it takes, where the instrumentation does not say so itself. */
  readonly versions?: Readonly<Record<string, string>>;
  /** Whether it also reaches a copy that the app installs under an alias. The official instrumentations do not. */
  readonly takesAliases?: boolean;
  create(app: AppPackages): Switchable;
}

export const PREFIX = '@opentelemetry/instrumentation-';

/** From functions that each switch something on and return the way back. */
export function switchable(...steps: (() => () => void)[]): Switchable {
  const undo: (() => void)[] = [];
  return {
    enable(): void {
      for (const step of steps) undo.push(step());
    },
    disable(): void {
      for (const step of undo.splice(0)) step();
    },
  };
}

/** The modules that an instrumentation patches. */
export function modulesOf(instrumentation: Switchable): InstrumentationModuleDefinition[] {
  return (
    (instrumentation as { getModuleDefinitions?(): InstrumentationModuleDefinition[] }).getModuleDefinitions?.() ?? []
  );
}
