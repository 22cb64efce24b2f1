import { diagnosis, type Diagnosis } from './kinds';

/** What the last words of the Python init container mean, if they are about pip. */
export function pipFailure(pod: string, lastWords: string): Diagnosis | undefined {
  const problem = `In pod ${pod}, ${lastWords.replace(/^The /, 'the ')}`;
  if (lastWords.startsWith('pip could not use the index: '))
    return diagnosis('dependency-download', problem, fixForIndex(lastWords));
  if (lastWords.includes('No space left on device'))
    return diagnosis('disk-full', problem, 'Raise python.cache.size, or delete old sets from its claim.');
  if (lastWords.startsWith('pip could not install ')) return diagnosis('python-environment', problem, FIX_LIST);
  if (lastWords.startsWith('The image has no pip'))
    return diagnosis(
      'image-unfit',
      problem,
      'Install pip in the image, or set python.index, from which pip is then taken.',
    );
  if (lastWords.includes("can't open file"))
    return diagnosis('init-container', problem, 'Deploy the platform half with this release of sparkyard.');
  return undefined;
}

const FIX_LIST =
  "Correct the job's `pip`. The index must have each package in a version for the image's Python and PySpark.";

function fixForIndex(reason: string): string {
  if (/\b40[13]\b/.test(reason))
    return 'Name a Secret with a `username` and a `password` that it accepts in python.credentials.';
  if (/CERTIFICATE_VERIFY_FAILED/.test(reason))
    return 'Name a Secret with the CA of the index, or of the proxy, in python.ca.';
  return "Check python.index, and that pods can reach it: see cluster.proxy and the namespace's networkPolicy.";
}
