// What leads from a span to the source: original files and lines, and their paths in the repository.
import { type SourceFinder, type SourceLocation, sources } from '@callsight/core/internal';
import type { FinishedSpan } from '@callsight/otel/internal';
import { appLocation } from '../host/app-location.ts';
import { appFolder } from './app-folder.ts';
import { failingLineMarker } from './failing-line.ts';
import { remembering } from './remember.ts';
import { repositoryPaths } from './repository-paths.ts';
import { hasLinks } from './revision.ts';
import { SourceMaps } from './source-maps.ts';

const MAX_REMEMBERED_PATHS = 5000;

export interface Sources {
  /** For each span that is exported. Undefined where there is no repository to link to. */
  readonly markFailingLine: ((span: FinishedSpan) => void) | undefined;
  stop(): void;
}

/**
 * Has spans and exported stacks name the original source. Paths in the repository are given only under a `resource` that
 * says which one that is, or Jaeger would make a link of them with the repository of the calling service.
 */
export function followSources(resource: Readonly<Record<string, unknown>>): Sources {
  const maps = new SourceMaps();
  const pathOf = hasLinks(resource)
    ? remembering(MAX_REMEMBERED_PATHS, repositoryPaths(appFolder(), appLocation().cwd))
    : undefined;
  const finder: SourceFinder = {
    mapStack: (stack) => maps.mapStack(stack),
    mapLocation(location: SourceLocation): SourceLocation {
      const { file, line, column = 0 } = location;
      return (file !== undefined && line !== undefined && maps.original({ file, line, column })) || location;
    },
    repositoryPath: (file) => pathOf?.(file),
  };
  sources.finder = finder;
  return {
    markFailingLine: pathOf && failingLineMarker(pathOf),
    stop(): void {
      if (sources.finder === finder) sources.finder = undefined;
    },
  };
}
