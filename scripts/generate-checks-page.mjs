// Rewrites the list of rules in docs/reference/rules.md.
import { readFileSync, writeFileSync } from 'node:fs';
import { checksPage } from '../lib/src/checks/page.js';

const page = new URL('../docs/reference/rules.md', import.meta.url);
writeFileSync(page, checksPage(readFileSync(page, 'utf8')));
