// Apple's ERE, as librdkafka and bash call it, and the other ways in which programs on a Mac call regcomp.
import type { DialectDefinition, Target } from '../../syntax/dialect.js';
import { ERE_SYNTAX, LIBC } from '../../syntax/posix/spellings.js';
import { C_STRING } from '../../syntax/quoting.js';
import { bre, gnuBre } from '../bre/index.js';
import { type AppleOptions, appleReader } from './read.js';

const assertions = [...ERE_SYNTAX.assertions, '[[:<:]]', '[[:>:]]'];

function calledWith(options: AppleOptions): Pick<Target, 'engine' | 'read' | 'readInLocaleC'> {
  return {
    engine: options.basic ? 'bre-macos' : 'macos',
    read: appleReader(options),
    readInLocaleC: appleReader({ ...options, bytes: true }),
  };
}

export const isOnMac = ({ engine }: Target): boolean => engine === 'macos' || engine === 'bre-macos';

export const macos: DialectDefinition<'macos'> = {
  ...LIBC,
  ...calledWith({}),
  name: 'macos',
  title: 'macOS',
  description: "ERE as Apple's libc reads it",
  aliases: ['mac', 'osx', 'darwin'],
  quotings: [C_STRING],
  syntax: { ...ERE_SYNTAX, assertions },
};

export const macosEnhanced: Target<'macos'> = { ...macos, ...calledWith({ enhanced: true }) };

export const macosBre: Target<'bre'> = {
  ...gnuBre,
  ...calledWith({ basic: true }),
  syntax: { ...bre.syntax, assertions },
};

export const macosEnhancedBre: Target<'bre'> = {
  ...gnuBre,
  ...calledWith({ basic: true, enhanced: true }),
  syntax: { ...macos.syntax, features: bre.syntax.features, withOptions: gnuBre.syntax.withOptions },
};
