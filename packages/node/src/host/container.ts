import { readFileSync } from 'node:fs';
import { attempt } from '@callsight/core/internal';

/** The end of a control group's path under Docker, containerd, CRI-O, Podman and ECS. */
const IN_CGROUP = /[/:-]([\da-f]{64}|(?<=\/)[\da-f]{32}-\d+)(?:\.scope)?(?:\/container)?$/m;
/** Docker and Podman mount a container's host name from a folder that is named after it. */
const IN_MOUNTS = /containers\/([\da-f]{64})\/(?:userdata\/)?hostname \/etc\/hostname /;

function readOwn(name: string): string {
  return attempt(() => readFileSync(`/proc/self/${name}`, 'latin1')) ?? '';
}

/** The id of the container that this process runs in, where Linux shows it. */
export function containerId(
  read: (name: 'cgroup' | 'mountinfo') => string = readOwn,
  env: NodeJS.ProcessEnv = process.env,
): string | undefined {
  const id = IN_CGROUP.exec(read('cgroup'))?.[1];
  // In a pod the host name comes from the sandbox, whose id is not that of the app's container.
  return id ?? (env.KUBERNETES_SERVICE_HOST ? undefined : IN_MOUNTS.exec(read('mountinfo'))?.[1]);
}
