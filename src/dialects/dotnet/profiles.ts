import { HIDDEN, type Quoting, unitEscapes } from '../../syntax/quoting.js';
import { row } from '../profiles/derive.js';
import { dotnet } from './index.js';

/** Curly quotes are quotes to PowerShell too. */
const POWERSHELL_STRING: Quoting = {
  name: 'powershell',
  string(source) {
    if (!HIDDEN.test(source)) return `'${source.replace(/['‘-‛]/g, '$&$&')}'`;
    const units = (character: string): string => unitEscapes(character).replace(/\\u(.{4})/g, '$([char]0x$1)');
    return `"${source.replace(/["“-„$`]/g, '`$&').replace(new RegExp(HIDDEN, 'gu'), units)}"`;
  },
};

export const DOTNET_HOSTS = [
  row({
    name: 'csharp',
    title: 'C#',
    aliases: ['c#', 'cs'],
    description: '`new Regex`, with a verbatim string',
    source: "`System.Text.RegularExpressions`, and C#'s string literals",
    base: dotnet,
  }),
  row({
    name: 'powershell',
    title: 'PowerShell',
    aliases: ['pwsh'],
    description: '`-match`, `-replace` and `-split`, which ignore case; flags only in the pattern',
    source: "PowerShell 7's comparison operators",
    base: dotnet,
    flagsOn: 'i',
    calls: ['all', 'split'],
    quotings: [POWERSHELL_STRING],
  }),
] as const;
