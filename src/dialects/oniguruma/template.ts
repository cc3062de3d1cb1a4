import type { TemplateSyntax } from '../../syntax/template.js';
import { template as ruby } from '../ruby/template.js';

export const template: TemplateSyntax = {
  ...ruby,
  remark: "Oniguruma has no templates of its own; this one is in Ruby's syntax",
};
