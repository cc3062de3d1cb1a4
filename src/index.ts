export * from './core.js';
export type { CorpusEntry } from './sources/entry.js';
export { engines } from './workflows/engines/run.js';
export type { FuzzRequest } from './workflows/fuzz/request.js';
export type { FuzzResult } from './workflows/fuzz/result.js';
export { fuzz } from './workflows/fuzz/run.js';
export {
  type GatePattern,
  type GateRequest,
  type GateResult,
  gate,
  mergeGateResults,
} from './workflows/gate/run.js';
export type { InitRequest } from './workflows/init/request.js';
export type { InitResult } from './workflows/init/result.js';
export { init } from './workflows/init/run.js';
export { type KafkaRequest, type KafkaResult, kafka, kafkaRoutes } from './workflows/kafka/run.js';
