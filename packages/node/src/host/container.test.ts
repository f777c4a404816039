import { expect, test } from 'vitest';
import { containerId } from './container.ts';

const ID = '3f'.repeat(32);
const OTHER = 'a1'.repeat(32);
const mounts = (source: string): string =>
  `612 590 0:61 / / rw - overlay overlay rw,upperdir=/var/lib/docker/overlay2/${OTHER}/diff\n620 612 8:1 ${source} /etc/hostname rw - ext4 /dev/sda1 rw\n`;

test.each([
  ['Docker', `12:pids:/docker/${ID}\n0::/\n`, '', ID],
  ['Docker under systemd', `0::/system.slice/docker-${ID}.scope\n`, '', ID],
  ['containerd', `1:name=systemd:/kubepods.slice/kubepods-pod1_2.slice/cri-containerd-${ID}.scope\n`, '', ID],
  [
    'containerd with colons',
    `3:cpu:/system.slice/containerd.service/kubepods-pod1.slice:cri-containerd:${ID}\n`,
    '',
    ID,
  ],
  ['Podman', `0::/machine.slice/libpod-${ID}.scope/container\n`, '', ID],
  ['Fargate', `9:cpu:/ecs/${ID.slice(32)}/${ID.slice(32)}-2495160603\n`, '', `${ID.slice(32)}-2495160603`],
  ['Docker with a private cgroup', '0::/\n', mounts(`/var/lib/docker/containers/${ID}/hostname`), ID],
  ['Podman with a private cgroup', '0::/\n', mounts(`/containers/overlay-containers/${ID}/userdata/hostname`), ID],
  [
    'a host that runs containers',
    '0::/user.slice/session-2.scope\n',
    `1 2 0:3 / /var/lib/docker/containers/${ID}/mounts/shm rw`,
    undefined,
  ],
  ['a system without these files', '', '', undefined],
])('%s', (_name, cgroup, mountinfo, id) => {
  expect(containerId((name) => ({ cgroup, mountinfo })[name], {})).toBe(id);
});

test("in a pod, the sandbox's id is not taken for the container's", () => {
  const read = (name: string): string =>
    name === 'cgroup' ? '0::/\n' : mounts(`/var/lib/docker/containers/${ID}/hostname`);
  expect(containerId(read, { KUBERNETES_SERVICE_HOST: '10.0.0.1' })).toBeUndefined();
});
