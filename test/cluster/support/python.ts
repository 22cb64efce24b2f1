import { get, podLogs, setting, SMALL, until } from './cluster';

/** The index of .ci/extras/python.sh, below a Maven repository or a mirror of it. */
export const indexAt = (repository = setting('MAVEN_URL')) =>
  `${repository.replace(/\/$/, '')}/${setting('PYTHON_INDEX_PATH')}`;

const QUICK = { javaOptions: '-XX:TieredStopAtLevel=1' };
export const QUICK_PODS = { driver: { ...SMALL.driver, ...QUICK }, executor: { ...SMALL.executor, ...QUICK } };

/** What a driver has printed after `word`, as JSON. It throws if the driver ends without. */
export function printed(namespace: string, run: string, word: string) {
  const find = async () => {
    const { status } = (await get('pod', `${run}-driver`, '-n', namespace)) ?? {};
    const log = await podLogs(namespace, `${run}-driver`, 5000);
    const json = new RegExp(`^${word} (.*)`, 'm').exec(log)?.[1];
    if (!json && ['Failed', 'Succeeded'].includes(status?.phase)) throw new Error(log.slice(-6000));
    return json && JSON.parse(json);
  };
  return until(`${run} to print ${word}`, find, 300);
}
