import { MIB, parseJvmSize } from '../../../spark/memory';
import { secondsIn } from '../../../spark/time';
import type { Rule, Violation } from '../../rule';

export const inconsistentConf: Rule = {
  id: 'inconsistent-conf',
  severity: 'error',
  why: 'Spark checks some settings against their range, and some against each other, and refuses to start.',
  connect: true,
  *check({ conf, sparkRelease }) {
    const refused = (key: string, why: string, fix: string): Violation => ({
      path: conf.get(key)!.path,
      problem: `${why}, so the driver fails as it starts`,
      fix,
    });

    for (const key of ['spark.memory.fraction', 'spark.memory.storageFraction']) {
      const { value = 0 } = conf.number(key) ?? {};
      if (value < 0 || value > 1) yield refused(key, `is ${value}`, 'Give a fraction between 0 and 1.');
    }
    if (
      conf.isOn('spark.memory.offHeap.enabled') &&
      parseJvmSize(conf.get('spark.memory.offHeap.size')?.value ?? '0') === 0
    ) {
      yield refused('spark.memory.offHeap.enabled', 'is on with no size', 'Set spark.memory.offHeap.size.');
    }
    if (conf.isOn('spark.network.crypto.enabled') && !conf.get('spark.authenticate')) {
      yield refused(
        'spark.network.crypto.enabled',
        'is on without authentication',
        'Set spark.authenticate to "true".',
      );
    }

    // Spark sets Kryo up for shuffles, whatever the serializer.
    if ((parseJvmSize(conf.get('spark.kryoserializer.buffer.max')?.value ?? '') ?? 0) >= 2048 * MIB) {
      yield refused('spark.kryoserializer.buffer.max', 'is 2048m or more', 'Set it to 2047m or less.');
    }
    if ((conf.number('spark.sql.shuffle.partitions')?.value ?? 1) < 1)
      yield refused('spark.sql.shuffle.partitions', 'is below 1', 'Give a positive number.');
    if ((conf.number('spark.rpc.message.maxSize')?.value ?? 0) > 2047) {
      yield refused('spark.rpc.message.maxSize', 'is above 2047 (MiB)', 'Set it to 2047 or less.');
    }

    if ((conf.number('spark.kubernetes.allocation.batch.size')?.value ?? 1) < 1)
      yield refused('spark.kubernetes.allocation.batch.size', 'is below 1', 'Give a positive number.');
    const ratio = conf.number('spark.dynamicAllocation.executorAllocationRatio')?.value ?? 1;
    if (conf.isOn('spark.dynamicAllocation.enabled') && (ratio <= 0 || ratio > 1))
      yield refused(
        'spark.dynamicAllocation.executorAllocationRatio',
        `is ${ratio}`,
        'Give a fraction above 0, up to 1.',
      );
    const port = conf.number('spark.ui.port')?.value ?? 0;
    if (port > 0 && port < 1024 && !conf.isOff('spark.ui.enabled'))
      yield refused('spark.ui.port', 'is below 1024', 'Use a higher port, and set sparkUIOptions.servicePort.');

    const heartbeat = 'spark.executor.heartbeatInterval';
    const timeout = 'spark.network.timeout';
    if (secondsIn(conf.get(heartbeat)?.value ?? '10s', 'ms') >= secondsIn(conf.get(timeout)?.value ?? '120s')) {
      const why = 'leaves the heartbeat interval no shorter than the network timeout';
      yield refused(
        conf.get(heartbeat) ? heartbeat : timeout,
        why,
        `Keep ${heartbeat} (10s by default) well under ${timeout} (120s).`,
      );
    }

    const rolling = conf.get('spark.eventLog.rolling.maxFileSize');
    const least = sparkRelease > 4 ? 2 : 10;
    const rolls =
      conf.isOn('spark.eventLog.enabled') &&
      (conf.isOn('spark.eventLog.rolling.enabled') ||
        (sparkRelease >= 4 && !conf.isOff('spark.eventLog.rolling.enabled')));
    if (rolling && rolls && (parseJvmSize(rolling.value, 1) ?? Infinity) < least * MIB) {
      yield refused(rolling.key, `is under ${least} MiB`, `Set it to ${least}m or more.`);
    }

    const fallback = conf.get('spark.storage.decommission.fallbackStorage.path');
    if (fallback && !fallback.value.endsWith('/') && !fallback.value.endsWith('}'))
      yield refused(fallback.key, 'does not end in "/"', 'Add the slash.');
  },
};
