export interface Skip {
  code: string;
  reason: string;
}

/** Why a regexp in source code cannot be checked. */
export const SKIPS = {
  interpolated: { code: 'interpolated', reason: 'interpolated: its text is known only at run time' },
  dynamic: { code: 'dynamic', reason: 'built from values that are known only at run time' },
  encoding: { code: 'other-encoding', reason: 'it is in a legacy encoding, and rxport models UTF-8' },
} as const satisfies Record<string, Skip>;
