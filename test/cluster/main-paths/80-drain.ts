import { inBackground } from '../../support/background';
import { kubectl, list, until } from '../support/cluster';
import { JOBS, platform, useSharedPlatform } from '../support/shared';

const TOOL = 'sparkyard/component=tool';

describe('a drain during an upload', () => {
  useSharedPlatform({ settings: {} });
  const toolPod = async () => (await list('pods', '-n', JOBS, '-l', TOOL))[0];

  test('ends with no --force, and the command says what happened', async () => {
    const nodes = (await list('nodes')).map(({ metadata }) => metadata.name);
    // With no node to run on, the pod cannot finish before the command is paused.
    await kubectl('cordon', ...nodes);
    const upload = inBackground(['upload', platform.file, 's3a://lake/drained', '-n', JOBS], { cwd: platform.folder });
    try {
      await until('its pod', toolPod);
      upload.pause();
      await kubectl('uncordon', ...nodes);
      const node = await until('its node', async () => (await toolPod()).spec.nodeName);

      await kubectl('drain', node, '--pod-selector', TOOL, '--delete-emptydir-data', '--timeout=60s');
    } finally {
      upload.resume();
      await kubectl('uncordon', ...nodes);
    }

    expect(await upload.ended).toEqual({ code: 3, output: expect.stringContaining('was evicted') });
  });
});
