// Apart from match.ts because it reads files as the gate does, which is too much to load for one pattern.
import { readSetFile } from '../src/workflows/match/set/file.js';
import type { MatchSetRequest } from '../src/workflows/match/set/request.js';
import type { MatchSetResult } from '../src/workflows/match/set/result.js';
import { matchSetFrom } from '../src/workflows/match/set/run.js';

export async function matchSetFile(
  path: string,
  { flags, raw, ...request }: Omit<MatchSetRequest, 'patterns'> & { flags?: string; raw?: boolean },
): Promise<MatchSetResult> {
  const { patterns, from, places, warnings } = await readSetFile(path, { from: request.from, flags, raw });
  const result = await matchSetFrom({ ...request, patterns, from }, (member) => places[member]);
  return { ...result, findings: [...warnings, ...result.findings] };
}
