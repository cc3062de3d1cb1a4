import picocolors from 'picocolors';

export type Style = ReturnType<typeof picocolors.createColors>;

export function createStyle(colour: boolean): Style {
  return picocolors.createColors(colour);
}

const COLOURS = {
  portable: 'green',
  passed: 'green',
  differs: 'red',
  rejected: 'red',
  failed: 'red',
  error: 'red',
  unknown: 'yellow',
  warning: 'yellow',
  note: 'cyan',
  ignored: 'dim',
} as const;

/** The colour of a verdict, a status or a severity. */
export function paintOf(word: keyof typeof COLOURS, style: Style): Style['red'] {
  return style[COLOURS[word]];
}
