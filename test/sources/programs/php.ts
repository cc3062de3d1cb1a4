import fc from 'fast-check';
import type { Language, Scene } from './harness.js';

const delimited = fc
  .tuple(fc.constantFrom('//', '//', '##', '##', '{}', '[]', '--', '__'), fc.constantFrom('\\d', '\\w+', 'a\\s'))
  .map(([[open, close], body]) => ({ text: `${open}${body}${close}`, isPlain: '/#{'.includes(open) }));
const quoted = fc.tuple(delimited, fc.nat(2)).map(([{ text, isPlain }, form]) => ({
  literal: [`'${text}'`, `"${text.replaceAll('\\', '\\\\')}"`, `'${text[0]}' . '${text.slice(1)}'`][form],
  isPlain,
}));

const scene = quoted.chain(({ literal, isPlain }) =>
  fc.constantFrom<Scene>(
    { main: `echo preg_replace(${literal}, '<$0>', TEXT), #N;`, isSafe: isPlain },
    { main: `print_r(\\preg_split(subject: TEXT . #N, pattern: ${literal}));`, isSafe: isPlain },
    { main: `$p#N = ${literal}; echo preg_match($p#N, TEXT), $p#N;` },
    { main: `echo preg_grep(${literal}, []);` },
    { main: `echo preg_replace_callback_array(['/\\d/' => fn() => '22', '/[0-9]/' => fn() => 'x'], TEXT);` },
  ),
);

export const php: Language = {
  scene,
  files: (_, main) => ({
    'main.php': `<?php\nnamespace App;\nconst TEXT = "a1 a\\t[F_é-]";\nfunction preg_grep($path, $list) { return $path; }\n${main}\n`,
  }),
  command: ['php', 'main.php'],
  request: { to: ['rust'], compare: 'match' },
};
