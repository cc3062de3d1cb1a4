import { template as ruby } from '../ruby/template.js';
import type { TemplateSyntax } from '../template.js';

export const template: TemplateSyntax = {
  ...ruby,
  remark: "Oniguruma has no templates of its own; this one is in Ruby's syntax",
};
