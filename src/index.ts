import { fuzz as fuzzWorkflow } from './workflows/fuzz/run.js';
import { gate as gateWorkflow } from './workflows/gate/run.js';
import { init as initWorkflow } from './workflows/init/run.js';
import { kafkaFile as kafkaFileWorkflow } from './workflows/kafka/file.js';
import { kafka as kafkaWorkflow } from './workflows/kafka/run.js';
import { libraryCall } from './workflows/library-call.js';
import { port as portWorkflow } from './workflows/port/run.js';

export * from './core.js';
export type { CorpusEntry } from './sources/entry.js';
export type { ReadKind } from './sources/kinds.js';
export type { InputFormat } from './sources/settings.js';
export { engines } from './workflows/engines/run.js';
export type { FuzzRequest } from './workflows/fuzz/request.js';
export type { FuzzResult } from './workflows/fuzz/result.js';
export {
  type GatePattern,
  type GateRequest,
  type GateResult,
  mergeGateResults,
} from './workflows/gate/run.js';
export type { InitRequest } from './workflows/init/request.js';
export type { InitResult } from './workflows/init/result.js';
export type { KafkaFileRequest } from './workflows/kafka/file.js';
export type { GivenPattern } from './workflows/kafka/request.js';
export {
  type Client,
  type KafkaFileResult,
  type KafkaRequest,
  type KafkaResult,
  type KafkaSettings,
  kafkaRoutes,
  type Protocol,
  type ReaderName,
} from './workflows/kafka/run.js';

export type { PortRequest } from './workflows/port/request.js';
export type * from './workflows/port/result.js';

export const fuzz = libraryCall(fuzzWorkflow);
export const gate = libraryCall(gateWorkflow);
export const init = libraryCall(initWorkflow);
export const kafka = libraryCall(kafkaWorkflow);
export const kafkaFile = libraryCall(kafkaFileWorkflow);
export const port = libraryCall(portWorkflow);
