import type { Rule, RuleInfo } from './rule';
import { TOPICS } from './rules';
import { SHAPE_RULES } from './rules/shape';

const MARK = '<!-- The rest is generated from src/checks/rules by `npm run generate:checks`. -->';

/** docs/reference/rules.md: its introduction as it is, and then the rules as they are now. */
export function checksPage(current: string): string {
  const sections = Object.entries({ 'Syntax and schema': SHAPE_RULES, ...TOPICS }).map(([title, rules]) =>
    [
      `## ${title}`,
      '',
      '<!-- prettier-ignore -->',
      '| Rule | Severity | Why |',
      '| --- | --- | --- |',
      ...rules.map(row),
      '',
    ].join('\n'),
  );
  return [`${current.split(MARK)[0]}${MARK}\n`, ...sections].join('\n');
}

function row({ id, severity, why, connect }: RuleInfo & Pick<Rule, 'connect'>): string {
  return `| \`${id}\`${connect ? ' †' : ''} | ${severity} | ${why} |`;
}
