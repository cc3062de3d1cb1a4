// `rxport/core`: the calls that need no file and no process, so they run in a browser too.
import { check as checkWorkflow } from './workflows/check/run.js';
import { equiv as equivWorkflow } from './workflows/equiv/run.js';
import { libraryCall } from './workflows/library-call.js';
import { match as matchWorkflow } from './workflows/match/run.js';
import { matchSet as matchSetWorkflow } from './workflows/match/set/run.js';
import { translate as translateWorkflow } from './workflows/translate/run.js';

export { assertPortable, NotPortableError } from './assert-portable.js';
export { LITERAL_FORMS, type LiteralOptions, readLiteral } from './dialects/literals.js';
export type { DialectName, DialectName as Dialect, DialectOrProfile } from './dialects/registry.js';
export type { EngineInfo, EngineName, Match, Outcome } from './engines/engine.js';
export type { Code } from './pattern/codes.js';
export { LimitError, PatternError, RxportError, UsageError } from './pattern/errors.js';
export type { Finding, Severity, Span } from './pattern/finding.js';
export { LIMITS } from './pattern/limits.js';
export type { Compare, HostRequest, Locale, Mode, PatternText } from './pattern/settings.js';
export { type Pasted, type PasteOptions, readPasted } from './sources/pasted.js';
export type { CheckRequest } from './workflows/check/request.js';
export type * from './workflows/check/result.js';
export type { EquivRequest, EquivSide } from './workflows/equiv/request.js';
export type { EquivResult } from './workflows/equiv/result.js';
export type { ImitationName } from './workflows/imitations.js';
export type { WithRegExp } from './workflows/library-call.js';
export type { ErrorLimits } from './workflows/match/approximate.js';
export type { MatchRequest } from './workflows/match/request.js';
export type * from './workflows/match/result.js';
export type { RowName } from './workflows/match/rows.js';
export type { MatchSetRequest, SetMember } from './workflows/match/set/request.js';
export type * from './workflows/match/set/result.js';
export type { Abortable, CommonRequest, RubyEngine } from './workflows/request.js';
export type { TranslateRequest } from './workflows/translate/request.js';
export type * from './workflows/translate/result.js';

export const check = libraryCall(checkWorkflow);
export const equiv = libraryCall(equivWorkflow);
export const match = libraryCall(matchWorkflow);
export const matchSet = libraryCall(matchSetWorkflow);
export const translate = libraryCall(translateWorkflow);
