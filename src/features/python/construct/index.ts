import type { Construct } from 'constructs';
import type { Dictionary } from '../../../base/data';
import { addClaim } from '../../../constructs/claims';
import { Registry } from '../../../constructs/registry';
import { PodScripts } from '../../../constructs/scripts';
import { noteJobClaim } from '../../../constructs/zones';
import { PYTHON_SCRIPT } from '../../../job/python';
import { CACHE_CLAIM, pythonOf } from '../plan';

/** The programs of a Python job's init container. */
export function pythonScripts(): Dictionary {
  return new PodScripts(__dirname).files(PYTHON_SCRIPT, 'installer.py', 'package_index.py', 'customize.py');
}

/** Gives a namespace the claim on which its jobs' packages are kept, if it is to have one. */
export function addPackageCache(scope: Construct, namespace: string): void {
  const { cache } = pythonOf(namespace, Registry.of(scope).declarations.description);
  if (!cache) return;
  const { size = '10Gi', storageClass } = cache;
  const claim = { name: CACHE_CLAIM, namespace, shared: storageClass !== undefined };
  addClaim(scope, 'PackageCache', { ...claim, size, storageClass, wave: 'applications' });
  noteJobClaim(scope, { ...claim, servesAll: false });
}
