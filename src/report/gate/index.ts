import type { GateResult } from '../../workflows/gate/result.js';
import { createStyle } from '../style.js';
import type { ReportOptions } from './view.js';

type Render = (result: GateResult, options: ReportOptions) => string;

const RENDERERS = {
  text: async () => (await import('./text.js')).textReport,
  json: async () => (await import('./escaping.js')).jsonReport,
  sarif: async () => (await import('./sarif.js')).sarifReport,
  junit: async () => (await import('./junit.js')).junitReport,
  github: async () => (await import('./github.js')).githubReport,
  markdown: async () => (await import('./markdown.js')).markdownReport,
  html: async () => (await import('./html.js')).htmlReport,
} satisfies Record<string, () => Promise<Render>>;

export type ReportFormat = keyof typeof RENDERERS;
export const REPORT_FORMATS = Object.keys(RENDERERS) as ReportFormat[];

export async function renderGateReport(
  result: GateResult,
  format: ReportFormat,
  { style = createStyle(false), verbose = false }: Partial<ReportOptions> = {},
): Promise<string> {
  const render: Render = await RENDERERS[format]();
  return render(result, { style, verbose });
}
