// Writes docs/findings.md from src/pattern/codes.ts. With --check it only tells whether the page is stale.
import { readFileSync, writeFileSync } from 'node:fs';
import { CODES } from '../src/pattern/codes.js';
import { packagePath } from '../src/platform/node/package-root.js';

const INTRODUCTION = `# Findings

A finding is \`{ code, severity, message, span?, help?, spelling? }\`, where \`spelling\` is the text that \`help\` says to
write on the target. Codes are stable; messages are not. The library exports their
union as \`Code\`. A [gate](gate.md) can accept any code of the first two tables.
`;

const HEADINGS: Record<keyof typeof CODES, string> = {
  CONSTRUCTS: 'Constructs',
  RULES: 'Rules of the engines, and missing answers',
  RESULTS: 'About the result',
  TEMPLATES: 'Templates',
  KAFKA: 'Kafka',
  MATCH: 'Match',
  GATE: 'Gate',
  SKIPPED: 'Skipped patterns',
  ERRORS: 'Errors',
};

const sections = Object.entries(CODES).map(([table, codes]) => {
  const rows = Object.entries(codes).map(([code, meaning]) => `| \`${code}\` | ${meaning.replaceAll('|', '\\|')} |\n`);
  return `\n## ${HEADINGS[table as keyof typeof CODES]}\n\n| code | means |\n| --- | --- |\n${rows.join('')}`;
});

const [path, page] = [packagePath('docs/findings.md'), INTRODUCTION + sections.join('')];
if (!process.argv.includes('--check')) writeFileSync(path, page);
else if (readFileSync(path, 'utf8') !== page) {
  console.error('docs/findings.md is stale; run npm run generate');
  process.exitCode = 1;
}
