// The manual against the commands' real options.
import { readdirSync, readFileSync } from 'node:fs';
import { Command } from 'commander';
import { expect, test } from 'vitest';
import { packagePath } from '../src/platform/node/package-root.js';

const read = (path) => readFileSync(packagePath(path), 'utf8');
const program = new Command();
for (const file of readdirSync(packagePath('cli'))) {
  if (read(`cli/${file}`).includes('function register(')) (await import(packagePath('cli', file))).register(program);
}
const OPTIONS = new Map(program.commands.map((each) => [each.name(), each.options.map(({ long }) => long)]));
const ANY = [...OPTIONS.values()].flat();
/** Of npx, of librdkafka's configure, and of kafka-topics. */
const FOREIGN = ['--no', '--disable-regex-ext', '--describe'];

const PAGES = ['README.md', ...readdirSync(packagePath('docs')).map((name) => `docs/${name}`)];
const optionsIn = (text) => text.match(/(?<![\w-])--[a-z][a-z-]*/g) ?? [];
const commandOf = (page) => /^# `rxport (\w+)`/.exec(page)?.[1];
const CALL = new RegExp(`(?:^|rxport(?:@\\S+)? )(${[...OPTIONS.keys()].join('|')}) ((?:'[^']*'|[^|;&'])*)`, 'g');

/** The options that `page` gives to a command that lacks them. One that stands alone may be any command's. */
function unknownOptions(page) {
  const blocks = (page.match(/```.*?```/gs) ?? []).flatMap((block) => block.split('\n'));
  const spans = page.replace(/```.*?```/gs, '').match(/(?<=`)[^`\n]+(?=`)/g) ?? [];
  const inCalls = [...blocks, ...spans].flatMap((code) =>
    [...code.matchAll(CALL)].flatMap(([, command, rest]) =>
      optionsIn(rest.replace(/'[^']*'/g, ''))
        .filter((option) => !OPTIONS.get(command).includes(option))
        .map((option) => `${command} ${option}`),
    ),
  );
  const own = OPTIONS.get(commandOf(page)) ?? ANY;
  const inTables = (page.match(/(?<=^\| )`--[^|]*/gm) ?? []).flatMap(optionsIn).filter((each) => !own.includes(each));
  const alone = spans.filter((code) => code.startsWith('--')).flatMap(optionsIn);
  return [...inCalls, ...inTables, ...alone.filter((each) => ![...ANY, ...FOREIGN].includes(each))];
}

test('an option of the wrong command, or of none, is noticed', () => {
  const page = '# `rxport fuzz`\n`rxport check X --fix`, `--nonsense`\n| `--save`, `--cache` | x |';
  expect(unknownOptions(page)).toEqual(['check --fix', '--cache', '--nonsense']);
});

// The options on that page are those of the benches.
test.each(PAGES.filter((page) => page !== 'docs/measurements.md'))('%s names only options that exist', (page) => {
  expect(unknownOptions(read(page))).toEqual([]);
});

test('a command that is said to accept the settings has each, or its page names the exception', () => {
  const settings = optionsIn(
    read('docs/settings.md')
      .match(/^(?:## )?`--.*/gm)
      .join(' '),
  );
  const claims = PAGES.map(read).filter((page) => commandOf(page) && page.includes('the [settings](settings.md)'));
  expect(claims.length).toBeGreaterThan(1);
  for (const page of claims) {
    const excepted = optionsIn(/\(settings\.md\) except [^.]*/.exec(page)?.[0] ?? '');
    const lacking = [...new Set(settings)].filter((option) => !OPTIONS.get(commandOf(page)).includes(option));
    expect(lacking, commandOf(page)).toEqual(excepted);
  }
});

test('every option is in the manual', () => {
  const named = new Set(PAGES.map(read).flatMap(optionsIn));
  expect(ANY.filter((option) => !named.has(option))).toEqual([]);
});
