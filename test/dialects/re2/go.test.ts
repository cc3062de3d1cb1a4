import { describe } from 'vitest';
import { GO } from '../../../src/dialects/re2/go.js';
import { getEngine } from '../../../src/engines/index.js';
import { has } from '../../support/runtimes.js';
import { itAgreesOnGeneratedText, itReadsExactly, itRejects } from '../../syntax/suite.js';
import { RE2 } from './vocabulary.js';

const r = String.raw;
const pair = { read: GO.read, engine: getEngine('go') };

describe.skipIf(!(await has('go')))("Go's syntax", () => {
  itReadsExactly(pair, [
    [r`\B`, '', 'aéa'],
    ['a|[Aa]', '', 'A'],
    ['(?P<n>a)(?P<n>b)', '', 'ab'],
  ]);

  itRejects(pair, [
    [r`\C`, r`\C`, /Go has no escape/],
    ['(?P<é>a)', '(?P<é>', /group name/],
    ['a{1000000000}', '{1000000000}', /above 1000/],
    ['(?=a)', '(?=', /Go has no lookahead/],
  ]);

  itAgreesOnGeneratedText(pair, RE2, 60);
});
