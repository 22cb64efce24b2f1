/** The one judge of what is a secret, for everything that warns of, moves or prints a user's values. */
export { holdsPrivateKey, isSecretFileName, lineWithSecret } from './files';
export { findSecrets, looksRandom, maskMessage, mayHoldSecret, replaceSpans, type Span } from './find';
export { REDACTED, SecretFinder } from './finder';
export { isReference, isSecretName, nameAt } from './names';
