import { LABEL } from '../../../base/manifest';
import { mayHoldSecret } from '../../../base/secrets';
import { schemeOf } from '../../../spark/model/address';
import { hasReference } from '../../../spark/model/conf';
import type { Rule } from '../../rule';

const READ_BY_SUBMIT = ['spark.kerberos.keytab', 'spark.kubernetes.kerberos.krb5.path', 'spark.jars.ivySettings'];

export const fileWithoutScheme: Rule = {
  id: 'file-without-scheme',
  severity: 'error',
  why: "A bare path or `file://` means a file in the operator's own pod. A file in the job's image is `local:///`.",
  *check({ metadata, mainFile, dependencies, conf }) {
    for (const { value, path } of READ_BY_SUBMIT.flatMap((key) => conf.get(key) ?? [])) {
      if (!value.startsWith('/')) continue;
      const problem = "is read in the operator's pod, which has none of the job's files or volumes";
      yield {
        path,
        problem,
        fix: 'Mount the file in the operator too. For a keytab, local:/// is enough.',
        unsure: true,
      };
    }

    const uploads = conf.get('spark.kubernetes.file.upload.path') !== undefined;
    for (const { value, path } of [mainFile, ...dependencies]) {
      const scheme = schemeOf(value);
      if (value === '' || value === 'spark-internal' || (path !== mainFile.path && hasReference(value))) continue;
      const inImage = `local:///${mayHoldSecret(value) ? 'PATH' : value.replace(/^(\w+:)?[./]*/, '')}`;
      if (scheme === '' || scheme === 'file') {
        const problem = `names a file in the operator's pod, so the submission fails${uploads ? ' unless it is there to upload' : ''}`;
        const mayBeLocal = path === mainFile.path && value.endsWith('.py') && metadata.labels?.[LABEL.platform];
        const locally = mayBeLocal ? ' For one on this machine, start its path with "./".' : '';
        yield {
          path,
          problem,
          fix: `For a file in the job's image or on its volumes, write ${inImage}.${locally}`,
          unsure: uploads,
        };
      } else if (scheme === 'local' && !/^local:(\/\/\/|\/(?!\/))/i.test(value)) {
        const problem = 'needs three slashes after "local:"; with fewer, its first folder is taken for a host';
        yield { path, problem, fix: `Write ${inImage}.` };
      }
    }
  },
};
