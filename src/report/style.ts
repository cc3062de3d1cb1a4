import picocolors from 'picocolors';

export type Style = ReturnType<typeof picocolors.createColors>;

export function createStyle(colour: boolean): Style {
  return picocolors.createColors(colour);
}
